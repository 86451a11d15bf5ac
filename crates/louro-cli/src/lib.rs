//! The louro command: text-to-speech for Portuguese, Galician and Mirandese.
