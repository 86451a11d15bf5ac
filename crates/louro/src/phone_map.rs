//! The phones of the languages, and those of one voice.

use std::borrow::Cow;
use std::sync::OnceLock;

use louro_phonetics::{Alphabet, Phone};
use louro_voice::{PhoneClass, PhoneId, Voice};

pub(crate) struct PhoneMap {
    /// For each [`Phone`], the voice's of the same name.
    exact: Vec<Option<PhoneId>>,
    /// For each of the others, the voice's nearest. The search would slow every start.
    nearest: Vec<OnceLock<PhoneId>>,
    /// For each of the voice's phones, the [`Phone`] of the same name.
    same: Vec<Option<Phone>>,
    names: Vec<Cow<'static, str>>,
}

impl PhoneMap {
    pub fn new(voice: &Voice) -> Self {
        let mut map = Self {
            exact: vec![None; Phone::all().len()],
            nearest: vec![OnceLock::new(); Phone::all().len()],
            same: Vec::new(),
            names: Vec::new(),
        };
        for (index, info) in voice.phones().iter().enumerate() {
            let same = Phone::all().find(|phone| phone.ipa() == info.name);
            map.same.push(same);
            map.names
                .push(same.map_or_else(|| info.name.clone().into(), |phone| phone.ipa().into()));
            if let Some(phone) = same {
                map.exact[phone.index()] = Some(PhoneId(index as u8));
            }
        }
        map
    }

    pub fn has(&self, phone: Phone) -> bool {
        self.exact[phone.index()].is_some()
    }

    pub fn nearest(&self, voice: &Voice, phone: Phone) -> PhoneId {
        let search = || {
            let class = PhoneClass::from_name(phone.class()).unwrap_or(PhoneClass::Vowel);
            voice.nearest_phone(phone.ipa(), class)
        };
        self.exact[phone.index()]
            .unwrap_or_else(|| *self.nearest[phone.index()].get_or_init(search))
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
    pub fn parse(&self, voice: &Voice, name: &str) -> Option<PhoneId> {
        let phone =
            Phone::parse(Alphabet::Sampa, name).or_else(|| Phone::parse(Alphabet::Ipa, name));
        phone.map(|phone| self.nearest(voice, phone))
    }
}
