//! Patterns over the neighbours of a homograph.

/// A cue counts in full up to this many words away, and half further off.
const NEAR_WORDS: usize = 4;

/// A set of the context file's classes, one bit for each.
pub(super) type Classes = u128;

/// A word of the phrase, or an enclitic with its hyphen.
#[derive(Debug)]
pub(super) struct Neighbour {
    /// The spelling in lower case.
    pub text: String,
    /// Whether it has a capital that the start of the phrase does not explain.
    pub capital: bool,
    pub classes: Classes,
}

/// A test of one neighbour.
#[derive(Clone, Debug)]
pub(super) enum Test {
    Word(String),
    Prefix(String),
    Suffix(String),
    Class(Classes),
    Capital,
    /// There is no neighbour: the phrase starts or ends here.
    Edge,
}

impl Test {
    /// Reads a test. `class` finds a class by its name.
    pub fn parse(text: &str, class: &impl Fn(&str) -> Option<Classes>) -> Result<Self, String> {
        if let Some(name) = text.strip_prefix('<').and_then(|t| t.strip_suffix('>')) {
            let unknown = || format!("no class `{name}` is defined above this line");
            return class(name).map(Self::Class).ok_or_else(unknown);
        }
        Ok(
            match (text, text.strip_prefix('*'), text.strip_suffix('*')) {
                ("", ..) => return Err("a `|` or `!` lacks its word".into()),
                ("^" | "$", ..) => Self::Edge,
                ("Capital", ..) => Self::Capital,
                (_, Some(suffix), _) => Self::Suffix(suffix.to_lowercase()),
                (_, _, Some(prefix)) => Self::Prefix(prefix.to_lowercase()),
                _ => Self::Word(text.to_lowercase()),
            },
        )
    }

    pub fn passes(&self, neighbour: Option<&Neighbour>) -> bool {
        let Some(Neighbour {
            text,
            capital,
            classes,
        }) = neighbour
        else {
            return matches!(self, Self::Edge);
        };
        match self {
            Self::Word(word) => text == word,
            Self::Prefix(prefix) => text.starts_with(prefix.as_str()),
            // An ending needs a stem: `ou` is not a verb in `-ou`, nor `meu` one in `-eu`.
            Self::Suffix(suffix) => text
                .strip_suffix(suffix.as_str())
                .is_some_and(|stem| stem.len() > 1 || suffix.len() < 2),
            Self::Class(class) => classes & class != 0,
            Self::Capital => *capital,
            Self::Edge => false,
        }
    }
}

/// One place of a pattern: any of the tests, or none of them.
#[derive(Debug)]
pub(super) struct Place {
    tests: Vec<Test>,
    negated: bool,
}

impl Place {
    fn parse(text: &str, class: &impl Fn(&str) -> Option<Classes>) -> Result<Self, String> {
        let tests = text.strip_prefix('!').unwrap_or(text).split('|');
        Ok(Self {
            tests: tests
                .map(|test| Test::parse(test, class))
                .collect::<Result<_, _>>()?,
            negated: text.starts_with('!'),
        })
    }

    fn fits(&self, neighbour: Option<&Neighbour>) -> bool {
        self.tests.iter().any(|test| test.passes(neighbour)) != self.negated
    }
}

#[derive(Debug)]
pub(super) enum Pattern {
    /// Places in a row, with the homograph's own at `centre`.
    Row { places: Vec<Place>, centre: usize },
    /// Words anywhere in the phrase.
    Cues(Place),
}

impl Pattern {
    pub fn parse(
        fields: &[&str],
        class: &impl Fn(&str) -> Option<Classes>,
    ) -> Result<Self, String> {
        if let ["~", cues @ ..] = fields {
            return Place::parse(&cues.join("|"), class).map(Self::Cues);
        }
        let mut centres = (0..fields.len()).filter(|&index| fields[index].starts_with('_'));
        let (Some(centre), None) = (centres.next(), centres.next()) else {
            return Err("a pattern needs one `_` for the homograph, or `~` before cues".into());
        };
        let places = fields.iter().map(|&field| match field {
            "_" => Place::parse("*", class),
            _ => Place::parse(field.trim_start_matches('_'), class),
        });
        let places = places.collect::<Result<_, _>>()?;
        Ok(Self::Row { places, centre })
    }

    /// How often the pattern holds for the homograph `phrase[at]`, in halves.
    pub fn halves(&self, phrase: &[Neighbour], at: usize) -> i32 {
        match self {
            Self::Row { places, centre } => {
                let neighbour = |offset: usize| phrase.get((at + offset).checked_sub(*centre)?);
                let fits = |(offset, place): (usize, &Place)| place.fits(neighbour(offset));
                2 * i32::from(places.iter().enumerate().all(fits))
            }
            Self::Cues(cues) => (0..phrase.len())
                .filter(|&index| index != at && cues.fits(phrase.get(index)))
                .map(|index| 1 + i32::from(index.abs_diff(at) <= NEAR_WORDS))
                .sum(),
        }
    }
}
