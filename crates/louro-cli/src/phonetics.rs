//! What the subcommands that pronounce words share.

use std::path::PathBuf;
use std::sync::Arc;

use louro_phonetics::{GraphoneModel, Phonemizer, Token};
use louro_text::{Options, Reader};

/// Flags that change how words are pronounced.
#[derive(Clone, Debug, Default, clap::Args)]
#[group(skip)]
pub struct PhoneticArgs {
    /// Use the .rules and .lex files of this folder over the built-in ones
    #[arg(long, value_name = "DIR")]
    pub rules: Option<PathBuf>,
    /// Turn the language's exception lexicons off
    #[arg(long)]
    pub no_lexicon: bool,
    /// Use this lexicon, plain or PLS, in place of your own (see `louro lexicon`)
    #[arg(long, value_name = "FILE")]
    pub lexicon: Option<PathBuf>,
    /// Read the words that no lexicon has by this model (see `louro graphones`)
    #[arg(long, value_name = "MODEL")]
    pub model: Option<PathBuf>,
}

impl PhoneticArgs {
    /// The language's phonemizer, as the flags ask for it.
    pub fn phonemizer(&self, language: &str) -> anyhow::Result<Phonemizer> {
        let mut phonemizer = Phonemizer::new(language)?;
        if let Some(folder) = &self.rules {
            phonemizer = phonemizer.with_rules(folder)?;
        }
        if self.no_lexicon {
            phonemizer = phonemizer.without_exceptions();
        }
        if let Some(path) = &self.model {
            let model = GraphoneModel::open_for(path, phonemizer.language())?;
            phonemizer = phonemizer.with_model(model);
        }
        Ok(phonemizer.with_lexicon(crate::commands::lexicon::open(self.lexicon.as_deref())?))
    }
}

/// A language and the flags for pronouncing it.
#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct LanguageArgs {
    /// The language: pt-PT, pt-BR, gl or mwl
    #[arg(long, short = 'v', value_name = "TAG", default_value = "pt-PT")]
    pub lang: String,
    #[command(flatten)]
    pub flags: PhoneticArgs,
}

impl LanguageArgs {
    pub fn phonemizer(&self) -> anyhow::Result<Phonemizer> {
        self.flags.phonemizer(&self.lang)
    }
}

/// A way to write phones.
#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
pub enum Alphabet {
    /// The International Phonetic Alphabet
    #[default]
    Ipa,
    /// SAMPA, in ASCII
    Sampa,
}

impl From<Alphabet> for louro_phonetics::Alphabet {
    fn from(alphabet: Alphabet) -> Self {
        match alphabet {
            Alphabet::Ipa => Self::Ipa,
            Alphabet::Sampa => Self::Sampa,
        }
    }
}

/// Normalises a line, and gives what `show` makes of each of its phrases.
pub fn map_phrases(
    phonemizer: &Phonemizer,
    line: &str,
    mut show: impl FnMut(&[Token]) -> String,
) -> Vec<String> {
    let mut options = Options::new(phonemizer.language());
    // A line of one letter is a dictionary's word here, not a key that was pressed.
    options.name_lone_letter = false;
    if let Some(lexicon) = phonemizer
        .lexicon()
        .filter(|lexicon| !lexicon.entries().is_empty())
    {
        options.known_words = Some(Arc::new(lexicon.clone()));
    }
    let phrases = Reader::new(line, &options).filter(|phrase| !phrase.words.is_empty());
    phrases
        .map(|phrase| {
            let tokens = phrase.words.iter().map(Token::from);
            show(&tokens.collect::<Vec<_>>())
        })
        .collect()
}
