//! The phones of the languages, and those of one voice.

use std::borrow::Cow;

use louro_phonetics::{Alphabet, Phone};
use louro_voice::{PhoneClass, PhoneId, Voice};

pub(crate) struct PhoneMap {
    /// For each [`Phone`], the voice's nearest.
    nearest: Vec<PhoneId>,
    /// For each of the voice's phones, the [`Phone`] of the same name.
    same: Vec<Option<Phone>>,
    names: Vec<Cow<'static, str>>,
}

impl PhoneMap {
    pub fn new(voice: &Voice) -> Self {
        let nearest = |phone: Phone| {
            let class = PhoneClass::from_name(phone.class()).unwrap_or(PhoneClass::Vowel);
            voice.nearest_phone(phone.ipa(), class)
        };
        let (same, names) = (voice.phones().iter())
            .map(
                |info| match Phone::all().find(|phone| phone.ipa() == info.name) {
                    Some(phone) => (Some(phone), Cow::Borrowed(phone.ipa())),
                    None => (None, Cow::Owned(info.name.clone())),
                },
            )
            .unzip();
        Self {
            nearest: Phone::all().map(nearest).collect(),
            same,
            names,
        }
    }

    pub fn has(&self, phone: Phone) -> bool {
        self.same[self.nearest(phone).index()] == Some(phone)
    }

    pub fn nearest(&self, phone: Phone) -> PhoneId {
        self.nearest[phone.index()]
    }

    /// The voice's own name for a phone.
    pub fn name(&self, id: PhoneId) -> Cow<'static, str> {
        self.names[id.index()].clone()
    }

    /// Each phone's name in a `.pho` text, in the order of their ids: SAMPA, unless the voice
    /// has a phone set of its own.
    pub fn pho_names(&self) -> Vec<&str> {
        let is_known = self.same.iter().skip(1).all(Option::is_some);
        (self.same.iter().zip(&self.names))
            .map(|(phone, name)| match phone {
                Some(phone) if is_known => phone.sampa(),
                _ => name.as_ref(),
            })
            .collect()
    }

    /// The voice's nearest phone to one that is written in SAMPA or in IPA.
    pub fn parse(&self, name: &str) -> Option<PhoneId> {
        let phone =
            Phone::parse(Alphabet::Sampa, name).or_else(|| Phone::parse(Alphabet::Ipa, name));
        phone.map(|phone| self.nearest(phone))
    }
}
