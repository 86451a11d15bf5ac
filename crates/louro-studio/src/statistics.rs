//! Summaries that a few wild values do not move.

/// The value that a share `fraction` of the values lie below; zero if there are none.
pub(crate) fn quantile(values: impl IntoIterator<Item = f32>, fraction: f32) -> f32 {
    let mut values: Vec<f32> = values.into_iter().collect();
    if values.is_empty() {
        return 0.0;
    }
    let rank = ((values.len() - 1) as f32 * fraction).round() as usize;
    *values.select_nth_unstable_by(rank, f32::total_cmp).1
}

pub(crate) fn median(values: impl IntoIterator<Item = f32>) -> f32 {
    quantile(values, 0.5)
}

/// The median, and the standard deviation that the distances from it imply.
pub(crate) fn centre_and_spread(values: &[f32]) -> (f32, f32) {
    /// A normal distribution's standard deviation, in median absolute deviations.
    const NORMAL_SPREAD: f32 = 1.4826;
    let centre = median(values.iter().copied());
    let distances = values.iter().map(|value| (value - centre).abs());
    (centre, NORMAL_SPREAD * median(distances))
}
