//! Runs compiled rules, reading their tables in place.

use std::borrow::Cow;
use std::ops::Range;

use crate::symbols::Symbol;
use crate::table::{self, At, pass, root, short, site};

/// No pass makes a tape longer than this, which is many times a phrase's. Compiling refuses the rules
/// that it finds to grow a tape; this stops those that it cannot find.
const MAX_TAPE_SYMBOLS: usize = 1 << 15;

/// So many tapes visit enough of a pass's rows to pay for fetching them all.
const MANY_TAPES: usize = 32;

/// The passes of a grammar, compiled.
#[derive(Clone)]
pub struct Cascade(Cow<'static, [u8]>);

/// One transducer of a cascade.
#[derive(Clone, Copy)]
pub struct Pass<'a>(At<'a>);

/// Where a rule was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule<'a> {
    /// Its name.
    pub name: &'a str,
    /// Its file.
    pub file: &'a str,
    /// Its first line.
    pub line: usize,
}

/// One rewriting by one rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Firing {
    /// The rule's number, for [`Cascade::rule`].
    pub rule: usize,
    /// The part of the pass's input that was replaced.
    pub input: Range<usize>,
    /// The part of its output that replaced it.
    pub output: Range<usize>,
    site: usize,
}

/// Letters that a rule reads as these phones, in some context.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Correspondence<'a> {
    /// What the rule writes in the placeholder.
    pub phones: &'a [Symbol],
    /// The letter, with a neighbour that the rule silences.
    pub letters: &'a [Symbol],
}

/// Buffers that a pass works in, kept so that it need not allocate.
#[derive(Clone, Debug, Default)]
pub struct Scratch {
    /// At each position, the lists of the left contexts that end there and of the right ones that start.
    behind: Vec<u16>,
    ahead: Vec<u16>,
    firings: Vec<Firing>,
    output: Vec<Symbol>,
}

impl Cascade {
    pub(crate) fn from_vec(bytes: Vec<u8>) -> Self {
        Self(bytes.into())
    }

    /// Takes what [`Cascade::as_bytes`] gave a build script, at no cost. `None` if another version
    /// wrote it. The tables are trusted: damaged ones may panic when they run.
    pub fn from_static(bytes: &'static [u8]) -> Option<Self> {
        let cascade = Self(bytes.into());
        (bytes.len() >= 4 * root::FIELDS && cascade.root().number(root::VERSION) == table::VERSION)
            .then_some(cascade)
    }

    /// The tables.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// The passes, in the order in which they run.
    pub fn passes(&self) -> impl Iterator<Item = Pass<'_>> {
        self.root().follow(root::PASSES).entries().map(Pass)
    }

    /// Rewrites `tape` by every pass of one phase. The grammar keeps its passes in order of phase.
    pub fn run(&self, phase: usize, tape: &mut Vec<Symbol>, scratch: &mut Scratch) {
        self.run_all(phase, std::slice::from_mut(tape), scratch);
    }

    /// The same for many tapes. Each pass reads them all while its tables are in the nearest cache.
    pub fn run_all(&self, phase: usize, tapes: &mut [Vec<Symbol>], scratch: &mut Scratch) {
        let all = self.root().follow(root::PASSES);
        let own = (all.partition_point(|pass| Pass(pass).phase() < phase)..)
            .map_while(|index| all.get(index).map(Pass))
            .take_while(|pass| pass.phase() == phase);
        for pass in own {
            if tapes.len() >= MANY_TAPES {
                pass.fetch();
            }
            for tape in &mut *tapes {
                pass.apply(tape, scratch);
            }
        }
    }

    /// The rule with this number.
    pub fn rule(&self, number: usize) -> Option<Rule<'_>> {
        let record = self.root().follow(root::RULES).get(number)?;
        Some(Rule {
            name: record.follow(0).text(),
            file: record.follow(1).text(),
            line: record.number(2),
        })
    }

    /// The name of a symbol.
    pub fn symbol_name(&self, symbol: Symbol) -> Option<&str> {
        Some(self.root().follow(root::SYMBOLS).get(symbol.into())?.text())
    }

    /// The rules inverted, without their contexts: every spelling of a string of phones is made of
    /// these and of silent letters.
    pub fn correspondences(&self) -> impl Iterator<Item = Correspondence<'_>> {
        self.root()
            .follow(root::CORRESPONDENCES)
            .entries()
            .map(|record| Correspondence {
                phones: record.follow(0).block(),
                letters: record.follow(1).block(),
            })
    }

    fn root(&self) -> At<'_> {
        At {
            bytes: &self.0,
            offset: self.0.len() - 4 * root::FIELDS,
        }
    }
}

impl std::fmt::Debug for Cascade {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "Cascade({} bytes)", self.0.len())
    }
}

/// A deterministic automaton. A state is the index of its row's first entry.
struct Automaton<'a> {
    classes: &'a [u8; 256],
    width: usize,
    rows: &'a [[u8; 2]],
    lists: At<'a>,
}

impl<'a> Automaton<'a> {
    #[inline(always)]
    fn new(record: At<'a>, classes: &'a [u8; 256]) -> Self {
        Self {
            classes,
            width: record.number(0),
            rows: record.follow(1).shorts(),
            lists: record.follow(2),
        }
    }

    fn step(&self, state: usize, symbol: Symbol) -> usize {
        short(self.rows[state + 1 + usize::from(self.classes[usize::from(symbol)])]) * self.width
    }

    /// The number of the list of contexts that hold in `state`; 0 if none does.
    fn list(&self, state: usize) -> usize {
        short(self.rows[state])
    }

    fn contexts(&self, list: usize) -> &'a [[u8; 2]] {
        self.lists.entry(list).shorts()
    }
}

impl<'a> Pass<'a> {
    /// The pass's name.
    pub fn name(self) -> &'a str {
        self.0.follow(pass::NAME).text()
    }

    /// The index of its phase, among those that the grammar was given.
    pub fn phase(self) -> usize {
        self.0.number(pass::PHASE)
    }

    /// Rewrites `tape`, and tells which rules fired. None does if the tape would grow past
    /// 32,768 symbols.
    pub fn apply<'s>(self, tape: &mut Vec<Symbol>, scratch: &'s mut Scratch) -> &'s [Firing] {
        let limit = MAX_TAPE_SYMBOLS.max(tape.len());
        self.apply_within(tape, scratch, limit).unwrap_or_default()
    }

    /// `None`, with the tape as it was, if it would get more than `limit` symbols.
    pub(crate) fn apply_within<'s>(
        self,
        tape: &mut Vec<Symbol>,
        scratch: &'s mut Scratch,
        limit: usize,
    ) -> Option<&'s [Firing]> {
        scratch.firings.clear();
        let classes = self.0.follow(pass::CLASSES).block().first_chunk()?;
        let right = Automaton::new(self.0.follow(pass::RIGHT), classes);
        let left = Automaton::new(self.0.follow(pass::LEFT), classes);
        if scan(&left, &right, tape, scratch) {
            self.find(&left, &right, tape, scratch);
        }
        if let Some(between) = self.0.optional(pass::ONCE_BETWEEN) {
            keep_first_rule(&mut scratch.firings, tape, between.block());
        }
        if !scratch.firings.is_empty() {
            self.rewrite(tape, scratch, limit)?;
        }
        Some(&scratch.firings)
    }

    /// Reads its automata from end to end, which is far faster than waiting for each row in turn.
    fn fetch(self) {
        const CACHE_LINE_BYTES: usize = 64;
        for side in [pass::LEFT, pass::RIGHT] {
            let rows = self.0.follow(side).follow(1).block();
            let lines = rows.iter().step_by(CACHE_LINE_BYTES);
            std::hint::black_box(lines.fold(0, |all, byte| all ^ byte));
        }
    }

    fn site(self, number: usize) -> At<'a> {
        self.0.follow(pass::SITES).skip(number * site::FIELDS)
    }

    fn find(self, left: &Automaton, right: &Automaton, tape: &[Symbol], scratch: &mut Scratch) {
        let pairs = self.0.follow(pass::PAIRS);
        let mut free = 0;
        let lists = scratch.behind.iter().zip(&scratch.ahead[..=tape.len()]);
        for (position, (&behind, &ahead)) in lists.enumerate() {
            if behind.min(ahead) != 0
                && position >= free
                && let Some(number) = first_site(
                    pairs,
                    left.contexts(behind.into()),
                    right.contexts(ahead.into()),
                )
            {
                let site = self.site(number);
                free = position
                    + focus_length(site, right, &tape[position..], &scratch.ahead[position..]);
                scratch.firings.push(Firing {
                    rule: site.number(site::RULE),
                    input: position..free,
                    output: 0..0,
                    site: number,
                });
            }
        }
    }

    fn rewrite(self, tape: &mut Vec<Symbol>, scratch: &mut Scratch, limit: usize) -> Option<()> {
        scratch.output.clear();
        let mut copied = 0;
        for firing in &mut scratch.firings {
            // The pieces are a symbol or two long, for which a loop is faster than a block copy.
            let output = self.site(firing.site).follow(site::OUTPUT).block();
            scratch
                .output
                .extend(tape[copied..firing.input.start].iter().chain(output));
            firing.output = scratch.output.len() - output.len()..scratch.output.len();
            copied = firing.input.end;
            (scratch.output.len() <= limit).then_some(())?;
        }
        scratch.output.extend_from_slice(&tape[copied..]);
        (scratch.output.len() <= limit).then(|| std::mem::swap(tape, &mut scratch.output))
    }
}

/// Notes the contexts that hold at each position. False if no right one does at any.
///
/// A step mostly waits for its row to come from memory, so the two automata take theirs together.
fn scan(left: &Automaton, right: &Automaton, tape: &[Symbol], scratch: &mut Scratch) -> bool {
    let end = tape.len();
    if scratch.ahead.len() <= end {
        scratch.behind.resize(2 * end + 1, 0);
        scratch.ahead.resize(2 * end + 1, 0);
    }
    let (behind, ahead) = (&mut scratch.behind[..=end], &mut scratch.ahead[..=end]);
    let (mut forward, mut backward, mut any) = (0, 0, right.list(0));
    (behind[0], ahead[end]) = (left.list(0) as u16, any as u16);
    let from_left = behind[1..].iter_mut().zip(tape);
    let from_right = ahead[..end].iter_mut().zip(tape).rev();
    for ((behind, &next), (ahead, &previous)) in from_left.zip(from_right) {
        (forward, backward) = (left.step(forward, next), right.step(backward, previous));
        (*behind, *ahead) = (left.list(forward) as u16, right.list(backward) as u16);
        any |= usize::from(*ahead);
    }
    any != 0
}

/// The earliest site whose left and right contexts are both among those that hold.
fn first_site(pairs: At, lefts: &[[u8; 2]], rights: &[[u8; 2]]) -> Option<usize> {
    let mut first = usize::MAX;
    for &right in rights {
        match pairs.entry(short(right)).shorts().as_chunks::<2>().0 {
            [[left, site]] => {
                if short(*site) < first && lefts.contains(left) {
                    first = short(*site);
                }
            }
            pairs => {
                for &left in lefts {
                    if let Ok(at) = pairs.binary_search_by_key(&short(left), |pair| short(pair[0]))
                    {
                        first = first.min(short(pairs[at][1]));
                    }
                }
            }
        }
    }
    (first != usize::MAX).then_some(first)
}

/// The length of the longest focus, at the start of `tape`, after which the right context holds.
fn focus_length(site: At, right: &Automaton, tape: &[Symbol], ahead: &[u16]) -> usize {
    let Some(record) = site.optional(site::FOCUS) else {
        return site.number(site::LENGTH);
    };
    let focus = Automaton::new(record, right.classes);
    let after = (site.number(site::AFTER) as u16).to_le_bytes();
    let (mut state, mut longest) = (0, 0);
    for (index, &symbol) in tape.iter().enumerate() {
        state = focus.step(state, symbol);
        // An anchored automaton's second state is the one from which nothing matches.
        if state == focus.width {
            break;
        }
        if focus.list(state) != 0 && right.contexts(ahead[index + 1].into()).contains(&after) {
            longest = index + 1;
        }
    }
    longest
}

/// In each stretch that starts at a symbol of `between`, keeps only the earliest rule's firings.
fn keep_first_rule(firings: &mut Vec<Firing>, tape: &[Symbol], between: &[Symbol]) {
    let (mut next, mut kept) = (0, 0);
    while let Some(first) = firings.get(next) {
        let limit = (first.input.start + 1..tape.len()).find(|&at| between.contains(&tape[at]));
        let inside = |firing: &&Firing| limit.is_none_or(|limit| firing.input.start < limit);
        let end = next + firings[next..].iter().take_while(inside).count();
        let winner = firings[next..end].iter().map(|firing| firing.rule).min();
        for index in next..end {
            if Some(firings[index].rule) == winner {
                firings.swap(kept, index);
                kept += 1;
            }
        }
        next = end;
    }
    firings.truncate(kept);
}
