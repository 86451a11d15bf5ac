//! An opened voice, and which of its phones says each of a language's.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use louro_phonetics::{Alphabet, Inventory, Phone, Segment};
use louro_voice::{PhoneClass, PhoneId, Target, Voice, Weakening};

use crate::voices::VoiceInfo;
use crate::{Language, intonation};
use louro_voice::prosody::Rhythm;

#[derive(Debug)]
pub(crate) struct Speaker {
    pub voice: Voice,
    pub info: VoiceInfo,
    /// For each of the voice's phones, the one of the same name in the language of its recordings.
    same: Vec<Option<Phone>>,
    inventory: &'static Inventory,
    /// For each phone of that language, the voice's of the same name, or else its stand-in.
    exact: Vec<Option<PhoneId>>,
    /// For each of those, whether a stop stands in for a fricative.
    softens: Vec<bool>,
    /// The language whose accent its speaker has, if the recordings show their running speech.
    native: Option<Language>,
    /// The timing of each language that it has spoken.
    rhythms: Mutex<BTreeMap<&'static str, Option<Arc<Rhythm>>>>,
}

impl Speaker {
    pub fn new(voice: Voice, name: &str, path: Option<&Path>) -> Self {
        let info = VoiceInfo::new(voice.info(), voice.sample_rate(), name, path);
        let language = Language::of_tag(&info.language);
        let inventory = language.0.inventory();
        let phones = voice.phones().iter();
        let same: Vec<_> = phones.map(|phone| inventory.named(&phone.name)).collect();
        let mut exact = vec![None; inventory.phones().len()];
        for (phone, id) in same.iter().zip(0..=u8::MAX) {
            phone.inspect(|phone| exact[phone.index()] = Some(PhoneId(id)));
        }
        let mut softens = vec![false; exact.len()];
        for (phone, stand_in) in inventory.stand_ins() {
            if exact[phone.index()].is_none() {
                exact[phone.index()] = exact[stand_in.index()];
                softens[phone.index()] =
                    (phone.class(), stand_in.class()) == ("voiced-fricative", "voiced-stop");
            }
        }
        let native = (info.language.parse().ok()).filter(|_| voice.has_native_prosody());
        Self {
            voice,
            native,
            info,
            same,
            inventory,
            exact,
            softens,
            rhythms: Mutex::default(),
        }
    }

    /// The language that it was recorded in, if that is one that can be read.
    pub fn language(&self) -> Option<Language> {
        self.info.language.parse().ok()
    }

    /// The voice's phone of the same name as a phone of any language, or its language's stand-in.
    pub fn exact(&self, phone: Phone) -> Option<PhoneId> {
        let same = match self.inventory.phone_of(phone.symbol()) == Some(phone) {
            true => self.exact[phone.index()],
            false => self.voice.phone(phone.ipa()),
        };
        same.or_else(|| self.exact[self.inventory.spoken_for(phone)?.index()])
    }

    /// Whether its units and its prosody hold a language's connected speech, rhythm and melody
    /// already. The rules for those would weaken its sounds twice.
    pub fn is_native_in(&self, language: &str) -> bool {
        self.native.is_some_and(|own| own.0.tag() == language)
    }

    /// A language's own timing, for this voice's phones.
    pub fn rhythm(&self, language: &'static str) -> Option<Arc<Rhythm>> {
        let mut known = self.rhythms.lock().unwrap_or_else(PoisonError::into_inner);
        let read = || intonation::rhythm(language, &self.voice).map(Arc::new);
        known.entry(language).or_insert_with(read).clone()
    }

    /// How the voice says a segment, less its place and prosody.
    pub fn target(&self, segment: &Segment) -> Target {
        let is_own = self.inventory.phone_of(segment.phone.symbol()) == Some(segment.phone);
        let weakening = match segment.whispered {
            true => Weakening::Whispered,
            false if is_own && self.softens[segment.phone.index()] => Weakening::Softened,
            false => Weakening::None,
        };
        Target {
            phone: self.nearest(segment.phone),
            weakening,
            held: segment.held,
            ..Target::default()
        }
    }

    pub fn nearest(&self, phone: Phone) -> PhoneId {
        self.exact(phone).unwrap_or_else(|| {
            let class = PhoneClass::from_name(phone.class()).unwrap_or(PhoneClass::Vowel);
            self.voice.nearest_phone(phone.ipa(), class)
        })
    }

    /// The voice's own name for a phone.
    pub fn phone_name(&self, id: PhoneId) -> Cow<'static, str> {
        let own = || self.voice.phones()[id.index()].name.clone().into();
        self.same[id.index()].map_or_else(own, |phone| phone.ipa().into())
    }

    /// Each phone's name in a `.pho` text, in the order of their ids: SAMPA, unless the voice
    /// has a phone set of its own.
    pub fn pho_names(&self) -> Vec<&str> {
        let is_known = self.same.iter().skip(1).all(Option::is_some);
        (self.same.iter().zip(self.voice.phones()))
            .map(|(phone, own)| match phone {
                Some(phone) if is_known => phone.sampa(),
                _ => own.name.as_str(),
            })
            .collect()
    }

    /// The voice's nearest phone to one that is written in SAMPA or in IPA.
    pub fn parse_phone(&self, name: &str) -> Option<PhoneId> {
        let parse = |alphabet| self.inventory.phone(alphabet, name);
        let phone = parse(Alphabet::Sampa).or_else(|| parse(Alphabet::Ipa));
        phone.map(|phone| self.nearest(phone))
    }
}
