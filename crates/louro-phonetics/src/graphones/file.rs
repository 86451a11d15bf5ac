//! The model file. Its layout is in `docs/graphones.md`.

use std::io;
use std::path::Path;
use std::sync::Arc;

use super::ngrams::{Ngrams, Node};
use super::{Graphone, GraphoneModel, ModelError, Tables, Training};
use crate::files::{read_at_most, replace};
use crate::{Alphabet, Phone};

const MAGIC: &[u8; 8] = b"LOUROG2P";
const VERSION: u32 = 1;
const NODE_BYTES: usize = 20;
/// Above the model of the largest lexicon that can be trained.
const MAX_FILE_BYTES: u64 = 2 << 30;
const DAMAGED: &str = "the model is damaged: train it again";

impl GraphoneModel {
    /// Reads a model that [`save`](Self::save) wrote, and checks that it is of the language `tag`.
    pub fn open_for(path: impl AsRef<Path>, tag: &str) -> Result<Self, ModelError> {
        let path = path.as_ref();
        let invalid = |why| io::Error::new(io::ErrorKind::InvalidData, why);
        read_at_most(path, MAX_FILE_BYTES)
            .and_then(|bytes| Self::from_bytes(&bytes).map_err(invalid))
            .and_then(|model| match model.language() {
                language if Some(language) == louro_text::language_tag(tag) => Ok(model),
                other => Err(invalid(format!(
                    "it is a model of {other}: train one with --lang {tag}"
                ))),
            })
            .map_err(|cause| ModelError::Read {
                path: path.into(),
                cause,
            })
    }

    /// Writes the model. An earlier file is replaced only once the new one is whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), ModelError> {
        let path = path.as_ref();
        replace(path, &self.to_bytes()).map_err(|cause| ModelError::Write {
            path: path.into(),
            cause,
        })
    }

    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let Tables {
            language,
            training,
            graphones,
            ngrams,
        } = &*self.0;
        let mut out = Writer(MAGIC.to_vec());
        out.numbers([VERSION]);
        out.text(language);
        out.numbers([
            training.order as u32,
            training.stress_marks.into(),
            graphones.len() as u32,
        ]);
        for Graphone { letter, sound } in graphones {
            out.numbers([letter.0.into(), letter.1.into()]);
            // Names, unlike places in the inventory, stay the same in every release.
            sound
                .iter()
                .for_each(|phone| out.text(phone.map_or("", Phone::ipa)));
        }
        for node in &ngrams.nodes {
            out.numbers([
                node.symbol,
                node.cost.to_bits(),
                node.backoff.to_bits(),
                node.shorter,
                node.children,
            ]);
        }
        out.numbers([crc32fast::hash(&out.0)]);
        out.0
    }

    pub(super) fn from_bytes(bytes: &[u8]) -> Result<Self, String> {
        let not_a_model = "it is not a graphone model: make one with `louro graphones train`";
        let mut reader = Reader(bytes.strip_prefix(MAGIC).ok_or(not_a_model)?);
        let version = reader.number().ok_or(DAMAGED)?;
        if version != VERSION {
            return Err(format!(
                "the model has format {version}, and this release reads format {VERSION}: update Louro or train it again"
            ));
        }
        let (body, checksum) = reader.0.split_last_chunk().ok_or(DAMAGED)?;
        if crc32fast::hash(&bytes[..bytes.len() - checksum.len()]) != u32::from_le_bytes(*checksum)
        {
            return Err(DAMAGED.into());
        }
        Ok(Self(Arc::new(Reader(body).tables().ok_or(DAMAGED)?)))
    }
}

struct Writer(Vec<u8>);

impl Writer {
    fn numbers<const N: usize>(&mut self, numbers: [u32; N]) {
        self.0.extend(numbers.map(u32::to_le_bytes).as_flattened());
    }

    fn text(&mut self, text: &str) {
        self.0.push(text.len() as u8);
        self.0.extend(text.as_bytes());
    }
}

struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn tables(mut self) -> Option<Tables> {
        let language = louro_text::language_tag(self.text()?)?;
        let training = Training {
            order: self.number()? as usize,
            stress_marks: self.number()? != 0,
        };
        let graphones: Vec<Graphone> = (0..self.number()?)
            .map(|_| self.graphone())
            .collect::<Option<_>>()?;
        let (nodes, []) = self.0.as_chunks::<NODE_BYTES>() else {
            return None;
        };
        let nodes = nodes
            .iter()
            .map(|bytes| Reader(bytes).node())
            .collect::<Option<_>>()?;
        let ngrams = Ngrams { nodes };
        let sound =
            graphones.is_sorted_by_key(|g| g.letter) && ngrams.is_sound(graphones.len() + 1);
        sound.then_some(Tables {
            language,
            training,
            graphones,
            ngrams,
        })
    }

    fn graphone(&mut self) -> Option<Graphone> {
        let letter = (
            char::from_u32(self.number()?)?,
            self.number()?.try_into().ok()?,
        );
        let mut phone = || match self.text()? {
            "" => Some(None),
            name => Phone::parse(Alphabet::Ipa, name).map(Some),
        };
        Some(Graphone {
            letter,
            sound: [phone()?, phone()?],
        })
    }

    fn node(mut self) -> Option<Node> {
        Some(Node {
            symbol: self.number()?,
            cost: f32::from_bits(self.number()?),
            backoff: f32::from_bits(self.number()?),
            shorter: self.number()?,
            children: self.number()?,
        })
    }

    fn number(&mut self) -> Option<u32> {
        let (bytes, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(u32::from_le_bytes(*bytes))
    }

    fn text(&mut self) -> Option<&'a str> {
        let length = *self.0.split_off_first()?;
        str::from_utf8(self.0.split_off(..usize::from(length))?).ok()
    }
}
