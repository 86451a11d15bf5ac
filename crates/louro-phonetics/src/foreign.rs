//! A word of another language, said with the sounds of the phrase's own.
//!
//! One that markup tags is read by its own language. For any other, the `origins` phase tells where
//! it comes from, and either respells it or asks for its reading in the language that lends most
//! words, which the `loans` phase then turns into a respelling.

use louro_fst::Symbol;
use louro_languages::tape::{
    CAPITAL, CAPITALS, CODE, FIRST_LETTER, HYPHEN, LOAN, LOAN_IF_COMMON, LOAN_IF_KNOWN, Phase,
    SMALL, WORD,
};

use crate::look_up::{Origin, Search};
use crate::phonemizer::lower_case;
use crate::{Phone, Phonemizer, Segment, Token, Workspace, alignment, tape};

/// The borrower's list of the loans that look like its own words.
const LISTED_LOANS: &str = "loans";
/// The lender's lists of all its words, and of those that everybody knows.
const DICTIONARY: &str = "dictionary";
const COMMON_WORDS: &str = "common";

/// The mark that tells the `origins` phase how and where a token is written.
pub(crate) fn writing_of(token: &Token) -> Symbol {
    let mut letters = token.text.chars();
    match letters.next().is_some_and(char::is_uppercase) {
        _ if token.code => CODE,
        false => SMALL,
        true if letters.any(char::is_lowercase) => CAPITAL,
        true => CAPITALS,
    }
}

impl Phonemizer {
    /// If the token is tagged with another language, appends what that language makes of it, and
    /// gives its tag.
    pub(crate) fn push_tagged(
        &self,
        token: &Token,
        search: &mut Search,
        workspace: &mut Workspace,
        tape: &mut Vec<Symbol>,
    ) -> Option<&'static str> {
        let tag = token.language.filter(|&tag| tag != self.language())?;
        let guest = workspace.guest(tag)?;
        let token = Token {
            language: None,
            ..*token
        };
        let lends = guest.language() == self.rules.language.tables().terms.lender;
        if !(lends && self.push_loan(&guest, token, search, workspace, tape)) {
            let mut segments = Vec::new();
            guest.transcribe(&[token], workspace, &mut segments);
            self.push_mapped(&guest, segments, tape);
        }
        Some(guest.language())
    }

    /// Appends another language's phones, as its phone map gives them for this language's.
    fn push_mapped(&self, guest: &Phonemizer, mut segments: Vec<Segment>, tape: &mut Vec<Symbol>) {
        let own = |phone: Phone| self.inventory().spoken_for(phone);
        guest.adapt(&mut segments, |phone| own(phone).is_some());
        for Segment { phone, stress, .. } in segments {
            let of_class =
                || (self.phones().iter().copied()).find(|own| own.class() == phone.class());
            tape.extend(tape::stress_mark(stress));
            tape.extend(own(phone).or_else(of_class).map(|phone| phone.symbol()));
        }
    }

    /// Appends a lower-case word that no lexicon has: as a loan, respelt, or as it is.
    pub(crate) fn push_by_origin(
        &self,
        word: &str,
        search: &mut Search,
        tape: &mut Vec<Symbol>,
    ) -> Option<Origin> {
        if !self.rules.uses_exceptions {
            self.inventory().push_spelling(word, tape);
            return None;
        }
        let mut marked = vec![WORD, search.writing];
        self.inventory().push_spelling(word, &mut marked);
        marked.push(WORD);
        search.run(self, Phase::Origins, &mut marked);
        if let Some(lender) = self.lender_of(word, &marked)
            && self.push_loan(
                lender,
                Token::word(word),
                search,
                &mut Workspace::default(),
                tape,
            )
        {
            return Some(Origin::Language(lender.language()));
        }
        self.push_letters(&marked, tape);
        None
    }

    /// The lender, if the word's marks or the list of loans make it one.
    fn lender_of(&self, word: &str, marked: &[Symbol]) -> Option<&Phonemizer> {
        let tables = self.rules.language.tables();
        let singular = word
            .strip_suffix(tables.terms.plural_ending)
            .unwrap_or(word);
        let is_in = |owner: &Phonemizer, name| {
            let list = owner.pack_language().word_list(name);
            list.is_some_and(|list| list.contains(word) || list.contains(singular))
        };
        if tables.terms.lender.is_empty() {
            return None;
        }
        if marked.contains(&LOAN) || is_in(self, LISTED_LOANS) {
            return self.lender();
        }
        let if_known = marked.contains(&LOAN_IF_KNOWN);
        let lender = (if_known || marked.contains(&LOAN_IF_COMMON)).then(|| self.lender())??;
        let is_known =
            || is_in(lender, DICTIONARY) || lender.has_entry(word) || lender.pieces(word).is_some();
        (is_in(lender, COMMON_WORDS) || if_known && is_known()).then_some(lender)
    }

    /// It borrows nothing itself, so that two languages cannot send a word to and fro.
    fn lender(&self) -> Option<&Phonemizer> {
        let open = || {
            let lender = Self::new(self.rules.language.tables().terms.lender).ok()?;
            lender.rules.lender.get_or_init(|| None);
            Some(lender)
        };
        self.rules.lender.get_or_init(open).as_ref()
    }

    /// Appends the respelling that the `loans` phase makes of the lender's reading, if it makes one.
    fn push_loan(
        &self,
        lender: &Phonemizer,
        token: Token,
        search: &mut Search,
        workspace: &mut Workspace,
        tape: &mut Vec<Symbol>,
    ) -> bool {
        let mut segments = Vec::new();
        lender.transcribe(&[token], workspace, &mut segments);
        lender.adapt(&mut segments, |phone| self.symbol_named(phone).is_some());
        let mut spelling = Vec::new();
        self.inventory()
            .push_spelling(&lower_case(token.text), &mut spelling);
        let mut loan = self.letters_with_phones(&spelling, &segments);
        search.run(self, Phase::Loans, &mut loan);
        let is_respelt = loan.iter().all(|&symbol| symbol >= WORD);
        let start = tape.len();
        if is_respelt {
            self.push_letters(&loan, tape);
        }
        tape.len() > start
    }

    /// A tape on which each of the lender's phones follows the letter that writes it.
    fn letters_with_phones(&self, spelling: &[Symbol], segments: &[Segment]) -> Vec<Symbol> {
        let inventory = self.inventory();
        let letter = |&symbol: &Symbol| inventory.letter_of(symbol).unwrap_or('-');
        // Aligned from the end, a phone takes the last of the letters that could write it.
        let letters: Vec<char> = spelling.iter().rev().map(letter).collect();
        let cells: Vec<_> = segments
            .iter()
            .rev()
            .map(alignment::Cell::of_segment)
            .collect();
        let matches = alignment::align(inventory, &letters, &cells)
            .into_iter()
            .rev();
        let matches = matches.map(|from_end| Some(cells.len() - 1 - from_end?));
        let (mut loan, mut written) = (vec![WORD], 0);
        let mut write_up_to = |end: usize, loan: &mut Vec<Symbol>| {
            for segment in &segments[written..end] {
                loan.extend(tape::stress_mark(segment.stress));
                loan.extend(self.symbol_named(segment.phone));
            }
            written = end;
        };
        for (&symbol, matched) in spelling.iter().zip(matches) {
            matched.inspect(|&index| write_up_to(index, &mut loan));
            loan.push(symbol);
            matched.inspect(|&index| write_up_to(index + 1, &mut loan));
        }
        write_up_to(segments.len(), &mut loan);
        loan.push(WORD);
        loan
    }

    /// The symbol of another language's phone: this one's own, or one that its rules declare.
    fn symbol_named(&self, phone: Phone) -> Option<Symbol> {
        let is_it = |&symbol: &Symbol| {
            let name = self.rules.cascade.symbol_name(symbol);
            name.and_then(|name| name.strip_prefix('_')) == Some(phone.ipa())
        };
        let first_declared = FIRST_LETTER + self.inventory().letters().len() as Symbol;
        let own = self.inventory().named(phone.ipa()).map(Phone::symbol);
        own.or_else(|| (first_declared..=Symbol::MAX).find(is_it))
    }

    fn push_letters(&self, symbols: &[Symbol], tape: &mut Vec<Symbol>) {
        let is_kept =
            |&&symbol: &&Symbol| symbol == HYPHEN || self.inventory().letter_of(symbol).is_some();
        tape.extend(symbols.iter().filter(is_kept));
    }
}

impl Workspace {
    /// The rules of the language with this canonical tag.
    fn guest(&mut self, tag: &str) -> Option<Phonemizer> {
        if let Some(known) = self.guests.iter().find(|guest| guest.language() == tag) {
            return Some(known.clone());
        }
        let guest = Phonemizer::new(tag)
            .ok()
            .filter(|guest| guest.language() == tag)?;
        self.guests.push(guest.clone());
        Some(guest)
    }
}
