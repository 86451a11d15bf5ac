//! Compiles each folder that holds a language, so that starting the program compiles nothing.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use louro_pack::{COMMON, Compiler, DEFAULT, DESCRIPTION, File, Pack, Portion, Shelf, Table};

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

/// The section whose keys become the fields of a struct.
const TERMS: &str = "terms";

/// The folders beside this file.
struct Here;

impl Shelf for Here {
    fn names(&self, folder: &str) -> Vec<String> {
        louro_pack::read_folder(Path::new(folder)).unwrap_or_default()
    }

    fn read(&self, path: &str) -> std::result::Result<File, String> {
        louro_pack::read_plain_file(Path::new(path))
    }
}

struct Compiled {
    tag: String,
    bytes: Vec<u8>,
}

fn main() {
    if let Err(error) = build() {
        eprintln!("{error}");
        std::process::exit(1);
    }
}

fn build() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let tags: Vec<String> = (fs::read_dir(".")?.flatten())
        .filter(|entry| entry.path().join(DESCRIPTION).is_file())
        .filter_map(|entry| entry.file_name().into_string().ok())
        .collect();
    forget_other_compilers(&out, &tags)?;
    let mut languages = thread::scope(|scope| {
        let jobs: Vec<_> = (tags.iter().map(|tag| scope.spawn(|| compile(tag, &out)))).collect();
        let results = jobs.into_iter().map(|job| job.join());
        (results.map(|result| result.map_err(|_| "the compiler panicked")?))
            .collect::<Result<Vec<_>>>()
    })?;
    languages.sort_by_key(rank);
    fs::write(out.join("sources"), sources(&tags)?)?;
    let is_supplied = env::var_os("CARGO_FEATURE_SUPPLIED_FILES").is_some()
        && env::var("CARGO_CFG_TARGET_ARCH")? == "wasm32";
    if is_supplied {
        write_portions(&languages, &out.join("supplied"))?;
    }
    fs::write(out.join("built_in.rs"), list(&languages, is_supplied)?)?;
    let default = Pack::new(&languages[0].bytes);
    Ok(fs::write(
        out.join("tables.rs"),
        structs(default.tables())?,
    )?)
}

/// Earlier packs speed up a compilation, but only those that this same program made.
fn forget_other_compilers(out: &Path, tags: &[String]) -> Result<()> {
    let compiler = format!("{:?}", fs::metadata(env::current_exe()?)?.modified()?);
    let note = out.join("compiler");
    if fs::read_to_string(&note).ok().as_ref() != Some(&compiler) {
        for tag in tags {
            fs::write(out.join(format!("{tag}.pack")), "")?;
        }
    }
    Ok(fs::write(note, compiler)?)
}

fn compile(tag: &str, out: &Path) -> Result<Compiled> {
    let path = out.join(format!("{tag}.pack"));
    let earlier = fs::read(&path).unwrap_or_default();
    let compiler = Compiler {
        earlier: Some(Pack::new(&earlier)),
        ..Compiler::new(&Here, tag)
    };
    let bytes = compiler.compile()?;
    fs::write(path, &bytes)?;
    let tag = tag.to_owned();
    Ok(Compiled { tag, bytes })
}

/// The default language, its varieties, the languages that start from another, and then the rest.
fn rank(language: &Compiled) -> (bool, bool, bool, String) {
    let Compiled { tag, bytes } = language;
    (
        tag != DEFAULT,
        tag.split('-').next() != DEFAULT.split('-').next(),
        Pack::new(bytes).parent().is_none(),
        tag.clone(),
    )
}

/// A table of the files that an installed language may inherit. Those that a pack holds whole are
/// only named.
fn sources(tags: &[String]) -> Result<Vec<u8>> {
    let mut files = BTreeMap::new();
    for folder in tags.iter().map(String::as_str).chain([COMMON]) {
        for name in Here.names(folder) {
            let path = format!("{folder}/{name}");
            let is_in_pack = name.ends_with(".list") || name.ends_with(".model");
            let bytes = if is_in_pack {
                Vec::new()
            } else {
                fs::read(&path)?
            };
            files.insert(path, bytes);
        }
    }
    Ok(Table::build(&files))
}

/// The files that the host is to supply.
fn write_portions(languages: &[Compiled], folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    fs::create_dir(folder)?;
    for Compiled { tag, bytes } in languages {
        for portion in Portion::ALL {
            if let Some(bytes) = Pack::new(bytes).portion(portion) {
                fs::write(folder.join(portion.file_name(tag)), bytes)?;
            }
        }
    }
    Ok(())
}

fn list(languages: &[Compiled], is_supplied: bool) -> Result<String> {
    let mut hasher = DefaultHasher::new();
    // A tag in a string of its own may lie beside its pack, and a search would touch every pack.
    let tags: String = languages.iter().map(|language| &*language.tag).collect();
    let mut code = format!("const TAGS: &str = {tags:?};\n");
    let (mut start, mut entries) = (0, String::new());
    for Compiled { tag, bytes } in languages {
        bytes.hash(&mut hasher);
        let file = format!("concat!(env!(\"OUT_DIR\"), \"/{tag}.pack\")");
        let (length, contents) = match is_supplied {
            true => (0, "[]".to_owned()),
            false => (bytes.len(), format!("*include_bytes!({file})")),
        };
        // By its name, a linker script can place a pack.
        let name = format!("PACK_{}", tag.to_uppercase().replace('-', "_"));
        writeln!(code, "static {name}: [u8; {length}] = {contents};")?;
        let own = format!("TAGS.split_at({start}).1.split_at({}).0", tag.len());
        writeln!(entries, "Loaded::built_in({own}, &{name}),")?;
        start += tag.len();
    }
    let stamp = format!("{} {:x}", env::var("CARGO_PKG_VERSION")?, hasher.finish());
    let count = languages.len();
    writeln!(code, "static BUILT_IN: [Loaded; {count}] = [{entries}];")?;
    writeln!(code, "/// Differs between builds whose packs differ.")?;
    writeln!(code, "pub(crate) const BUILD: &str = {stamp:?};")?;
    writeln!(code, "pub(crate) const IS_SUPPLIED: bool = {is_supplied};")?;
    Ok(code)
}

/// Structs with a field for each section and each term, so that the Rust compiler checks the names.
fn structs(tables: Table) -> Result<String> {
    let (mut terms, mut find_terms) = (String::new(), String::new());
    for term in tables.table(TERMS).keys() {
        writeln!(terms, "pub r#{term}: &'static str,")?;
        writeln!(
            find_terms,
            "r#{term}: terms.get({term:?}).unwrap_or_default(),"
        )?;
    }
    let (mut sections, mut find_sections) = (String::new(), String::new());
    let names: Vec<&str> = tables.keys().filter(|&name| name != TERMS).collect();
    for (index, name) in names.iter().enumerate() {
        writeln!(sections, "pub r#{name}: &'static Table,")?;
        writeln!(find_sections, "r#{name}: &found[{index}],")?;
    }
    // One string, unlike an array of them, needs no relocation as the program starts.
    let names = names.join(" ");
    Ok(format!(
        "/// The single words and templates of a language. One that it lacks is empty.
        #[derive(Debug)] #[allow(missing_docs)]
        pub struct Terms {{ {terms} }}
        /// A table for each section of a language's `.txt` files, whose comments describe them.
        #[derive(Debug)] #[allow(missing_docs)]
        pub struct Tables {{ pub tag: &'static str, pub terms: Terms, {sections} }}
        impl Tables {{
            pub(crate) fn of(tag: &'static str, tables: Table) -> Self {{
                let terms = tables.table({TERMS:?});
                let found = {names:?}.split(' ').map(|name| tables.table(name));
                let found = &*found.collect::<Vec<_>>().leak();
                Self {{ tag, terms: Terms {{ {find_terms} }}, {find_sections} }}
            }}
        }}"
    ))
}
