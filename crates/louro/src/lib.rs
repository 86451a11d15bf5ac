//! Text-to-speech for Portuguese, Galician and Mirandese.
