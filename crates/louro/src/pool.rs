//! Buffers that threads borrow and give back.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Holds up to `N` idle values. The last one given back, whose caches are warm, is taken first.
#[derive(Debug, Default)]
pub(crate) struct Pool<T, const N: usize>(Mutex<Vec<T>>);

impl<T: Default, const N: usize> Pool<T, N> {
    /// An idle value, or a new one.
    pub fn take(&self) -> T {
        self.lock().pop().unwrap_or_default()
    }

    pub fn give(&self, value: T) {
        let mut idle = self.lock();
        if idle.len() < N {
            idle.push(value);
        }
    }

    fn lock(&self) -> MutexGuard<'_, Vec<T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
