//! The modules of a crate, as far as `include` needs them: their `rules!` calls and their imports.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::decode;
use crate::message::OtherFile;

/// The names from the crate's root to a module.
pub(super) type ModulePath = Vec<String>;

/// How many imports a path may go through, and how deep modules may lie.
const MAX_STEPS: usize = 64;

#[derive(Default)]
pub(super) struct Modules {
    /// The contents of each `rules!` call, by the module that it makes.
    rules: HashMap<ModulePath, TokenStream>,
    modules: Vec<ModulePath>,
    /// Each import's module, the name that it gives or `*`, and its path.
    imports: Vec<(ModulePath, String, Vec<String>)>,
    /// The files that were read, by the name that their spans give.
    pub files: HashMap<String, Rc<OtherFile>>,
    /// Each file that a `mod` may name, whether or not it could be read.
    pub searched: Vec<PathBuf>,
    /// The grammar's own file, which has been read already.
    own: Option<(PathBuf, TokenStream)>,
    /// The module of that file, once it has been met.
    pub own_module: Option<ModulePath>,
    open: Vec<PathBuf>,
}

impl Modules {
    /// Those of the crate that a file belongs to. If none is found, the file is taken for a root.
    pub fn around(file: &Path, tokens: &TokenStream) -> Self {
        let own = file.canonicalize().unwrap_or(file.to_owned());
        let folders = own.ancestors().skip(1);
        let inside = folders.take_while(|folder| !folder.join("Cargo.toml").exists());
        let roots = inside.flat_map(|folder| [folder.join("lib.rs"), folder.join("main.rs")]);
        let from_root = |root: PathBuf| {
            let mut modules = Self { own: Some((own.clone(), tokens.clone())), ..Self::default() };
            modules.file(&root, root.parent()?, &Vec::new());
            modules.own_module.is_some().then_some(modules)
        };
        roots.chain([own.clone()]).find_map(from_root).unwrap_or_default()
    }

    /// The `rules!` call that a path names in a module, and the module that it makes.
    pub fn find(&self, from: &[String], path: &TokenStream) -> Option<(ModulePath, TokenStream)> {
        let names = Vec::from_iter(path.clone().into_iter().filter_map(|tree| name(&tree)));
        let is_external = path.to_string().starts_with(':');
        let module = self.resolve(from, &names, &mut (16 * MAX_STEPS)).filter(|_| !is_external)?;
        self.rules.get(&module).cloned().map(|tokens| (module, tokens))
    }

    /// Globs can import each other, so each lookup uses up some `fuel`.
    fn resolve(&self, from: &[String], names: &[String], fuel: &mut usize) -> Option<ModulePath> {
        names.iter().try_fold(from.to_vec(), |module, name| match name.as_str() {
            "crate" => Some(Vec::new()),
            "self" => Some(module),
            "super" => Some(module.split_last()?.1.to_vec()),
            _ => self.member(&module, name, fuel, &mut Vec::new()),
        })
    }

    fn member(
        &self,
        module: &[String],
        name: &str,
        fuel: &mut usize,
        searched: &mut Vec<ModulePath>,
    ) -> Option<ModulePath> {
        let child = [module, &[name.to_owned()]].concat();
        if self.modules.contains(&child) {
            return Some(child);
        }
        *fuel = fuel.checked_sub(1)?;
        searched.push(module.to_vec());
        let imports = || self.imports.iter().filter(|(owner, ..)| owner == module);
        if let Some((.., path)) = imports().find(|(_, given, _)| given == name) {
            return self.resolve(module, path, fuel).filter(|_| path[0] != name);
        }
        let is_local = |first: &String| {
            matches!(first.as_str(), "crate" | "self" | "super")
                || self.modules.contains(&[module, std::slice::from_ref(first)].concat())
        };
        let mut globs = imports().filter(|(_, given, path)| given == "*" && is_local(&path[0]));
        globs.find_map(|(.., path)| {
            let source = self.resolve(module, path, fuel).filter(|it| !searched.contains(it))?;
            self.member(&source, name, fuel, searched)
        })
    }

    /// Reads a file whose own modules lie in `folder`, if it is Rust.
    fn file(&mut self, path: &Path, folder: &Path, module: &ModulePath) -> Option<()> {
        let canonical = path.canonicalize().unwrap_or(path.to_owned());
        if self.open.contains(&canonical) {
            return None;
        }
        let tokens = match &self.own {
            Some((own, tokens)) if *own == canonical => {
                self.own_module.get_or_insert(module.clone());
                tokens.clone()
            }
            _ => {
                self.searched.push(path.to_owned());
                let text = decode::decode(&std::fs::read(path).ok()?).ok()?.text;
                let tokens: TokenStream = text.parse().ok()?;
                let here = std::env::current_dir().and_then(|here| here.canonicalize());
                let short = here.ok().and_then(|here| canonical.strip_prefix(here).ok());
                let file =
                    OtherFile { path: short.unwrap_or(&canonical).display().to_string(), text };
                self.files.insert(tokens.clone().into_iter().next()?.span().file(), Rc::new(file));
                tokens
            }
        };
        self.open.push(canonical);
        self.items(tokens, [folder, path.parent()?], module);
        self.open.pop().map(drop)
    }

    /// The folders are those of `mod name;` and of `#[path]`.
    fn items(&mut self, tokens: TokenStream, [folder, base]: [&Path; 2], module: &ModulePath) {
        let trees = Vec::from_iter(tokens);
        let child = |name: &str| [&module[..], &[name.to_owned()]].concat();
        let mut moved: Option<PathBuf> = None;
        for (index, tree) in trees.iter().enumerate().filter(|_| module.len() < MAX_STEPS) {
            match (name(tree).as_deref(), &trees[index + 1..]) {
                (Some("mod"), [own, body, ..]) => {
                    let Some(own) = name(own) else { continue };
                    let (module, inner) = (child(&own), folder.join(&own));
                    self.modules.push(module.clone());
                    match (body, moved.take()) {
                        (TokenTree::Group(body), moved) => {
                            let inner = moved.unwrap_or(inner);
                            self.items(body.stream(), [&inner, &inner], &module);
                        }
                        (_, Some(file)) => {
                            _ = self.file(&file, file.parent().unwrap_or(base), &module)
                        }
                        (_, None) => {
                            let files = [folder.join(own + ".rs"), inner.join("mod.rs")];
                            files.iter().find_map(|file| self.file(file, &inner, &module));
                        }
                    }
                }
                (Some("rules"), [mark, TokenTree::Group(body), ..]) if is_mark(mark, '!') => {
                    let mut names = body.stream().into_iter().filter_map(|tree| name(&tree));
                    if let Some(own) = names.find(|it| it == "mod").and_then(|_| names.next()) {
                        self.modules.push(child(&own));
                        self.rules.insert(child(&own), body.stream());
                    }
                }
                (Some("use"), rest) => {
                    let length = rest.iter().take_while(|tree| !is_mark(tree, ';')).count();
                    self.import(&rest[..length], Vec::new(), module);
                }
                (None, [TokenTree::Group(attribute), ..]) if is_mark(tree, '#') => {
                    if let [key, _, value] = &Vec::from_iter(attribute.stream())[..]
                        && name(key).is_some_and(|key| key == "path")
                    {
                        let file = syn::parse2::<syn::LitStr>(value.clone().into());
                        moved = file.ok().map(|file| base.join(file.value()));
                    }
                }
                _ => {}
            }
        }
    }

    /// Notes what one tree of a `use` item imports. `path` is what stands before it.
    fn import(&mut self, trees: &[TokenTree], mut path: Vec<String>, module: &ModulePath) {
        let (target, alias) = match trees {
            [target @ .., word, alias] if name(word).is_some_and(|it| it == "as") => {
                (target, name(alias))
            }
            _ => (trees, None),
        };
        path.extend(target.iter().filter_map(name));
        let given = match target.last() {
            Some(TokenTree::Group(list)) if list.delimiter() == Delimiter::Brace => {
                for part in Vec::from_iter(list.stream()).split(|tree| is_mark(tree, ',')) {
                    self.import(part, path.clone(), module);
                }
                None
            }
            Some(last) if is_mark(last, '*') => Some("*".to_owned()),
            Some(_) => alias.or(path.iter().rfind(|name| *name != "self").cloned()),
            None => None,
        };
        let given = given.filter(|_| !path.is_empty());
        self.imports.extend(given.map(|given| (module.clone(), given, path)));
    }
}

/// An identifier without `r#`.
pub(super) fn name(tree: &TokenTree) -> Option<String> {
    match tree {
        TokenTree::Ident(ident) => Some(ident.to_string().trim_start_matches("r#").to_owned()),
        _ => None,
    }
}

fn is_mark(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(own) if own.as_char() == mark)
}
