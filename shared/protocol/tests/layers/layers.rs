//! Checks a crate's imports against a table of its layers. Modules are named by their path from the crate's root.

use std::collections::{BTreeMap, BTreeSet};

use crate::source::{Crate, Import, is_within};

pub struct Layers {
    /// The top-level modules, highest first. Each may import from its own row and from those below it.
    pub rows: &'static [&'static [&'static str]],
    /// Top-level modules that may import anything, as the root may. No layer may import from them, or from the root.
    pub outside: &'static [&'static str],
    /// Re-exports within the layers that are kept only for other crates.
    pub old_paths: &'static [&'static str],
    /// Groups of modules that may not import each other.
    pub apart: &'static [&'static [&'static str]],
    /// Modules whose own files and folders may form no cycle. An empty path is the root.
    pub acyclic: &'static [&'static str],
}

impl Layers {
    pub fn faults(&self, source: &Crate) -> Vec<String> {
        let is_known = |path: &&&str| source.modules.iter().any(|module| module.path == **path);
        let named = self.rows.iter().chain(self.apart).copied().flatten().chain(self.outside).chain(self.acyclic);
        let mut faults = BTreeSet::from_iter(named.filter(|it| !is_known(it)).map(|it| format!("`{it}` is no module")));
        let unplaced = source.modules.iter().filter(|it| self.row(&it.path).is_none() && !self.is_outside(&it.path));
        faults.extend(unplaced.map(|module| format!("`{}` is in no layer", module.path)));
        let imports = source.imports();
        for import @ Import { to, place, .. } in &imports {
            faults.extend(self.objection(import).map(|objection| format!("{place}: `{to}` {objection}")));
        }
        faults.extend(self.acyclic.iter().flat_map(|parent| cycles(source, parent, &imports)));
        faults.into_iter().collect()
    }

    fn row(&self, path: &str) -> Option<usize> {
        self.rows.iter().position(|row| row.iter().any(|layer| is_within(path, layer)))
    }

    fn is_outside(&self, path: &str) -> bool {
        path.is_empty() || self.outside.iter().any(|module| is_within(path, module))
    }

    fn objection(&self, Import { from, to, is_hidden_export, .. }: &Import) -> Option<&'static str> {
        let own = self.row(from)?;
        let reaches =
            |module: &&str| is_within(to, module) || to.strip_suffix("::*").is_some_and(|all| is_within(module, all));
        let crosses = |group: &&[&str]| {
            let (ours, others): (Vec<&str>, Vec<&str>) = group.iter().partition(|module| is_within(from, module));
            !ours.is_empty() && others.iter().any(reaches)
        };
        match self.row(to) {
            None if *is_hidden_export && self.is_outside(to) => None,
            None => Some("is in no layer; import it from where it is defined"),
            Some(row) if row < own => Some("is in a higher layer"),
            _ if self.old_paths.iter().any(|old| is_within(to, old)) => Some("is an old path"),
            _ => self.apart.iter().any(crosses).then_some("is in a sibling that this module may not import"),
        }
    }
}

/// One fault for each pair of `parent`'s children where the first imports the second, and the second leads back.
pub fn cycles(source: &Crate, parent: &str, imports: &[Import]) -> Vec<String> {
    let children = source.modules.iter().map(|module| module.path.as_str());
    let children = Vec::from_iter(children.filter(|path| !path.is_empty() && crate::source::parent(path) == parent));
    let child = |path: &str| children.iter().copied().find(|child| is_within(path, child));
    let mut edges = BTreeMap::new();
    for import in imports {
        if let Some(edge) = child(&import.from).zip(child(&import.to)).filter(|(from, to)| from != to) {
            edges.entry(edge).or_insert(&import.place);
        }
    }
    let leads = |start: &str, goal: &str| {
        let (mut seen, mut open) = (BTreeSet::new(), vec![start]);
        while let Some(at) = open.pop() {
            open.extend(edges.keys().filter(|(from, to)| *from == at && seen.insert(*to)).map(|(_, to)| *to));
        }
        seen.contains(goal)
    };
    let looped = edges.iter().filter(|((from, to), _)| leads(to, from));
    looped.map(|((from, to), place)| format!("{place}: `{from}` imports `{to}`, which leads back to it")).collect()
}
