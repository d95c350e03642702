//! Reads the rules of a stylesheet.

use std::mem;
use std::sync::Arc;

use super::block::Place;
use super::{
    AtRule, Block, FontFace, Head, Import, Meaning, PageRule, Registration, Rule, SheetItem,
    Source, StyleRule, Stylesheet,
};
use crate::conditions::supports;
use crate::select::{SelectorList, flatten_nested};
use crate::syntax::{
    Item, RawRule, block_items, call, comma_separated, top_level_rules, unquoted, words,
};
use crate::url;

/// How deep rules may nest.
const DEEPEST: usize = 16;

/// Where in a sheet a rule stands.
#[derive(Clone, Copy)]
struct Scope<'a> {
    source: &'a Arc<Source>,
    /// The selectors of the enclosing style rule.
    parent: Option<&'a str>,
    depth: usize,
}

impl Stylesheet {
    /// Parses `text`. `url` is where it came from, or is empty for CSS in the document itself.
    pub(crate) fn parse(text: String, url: &str) -> Self {
        let url = url.to_owned();
        let source = Arc::new(Source { text, url });
        let scope = Scope {
            source: &source,
            parent: None,
            depth: 0,
        };
        let mut head = Vec::new();
        let mut items = Vec::new();
        for rule in top_level_rules(&source.text, 0) {
            match (rule.at.as_deref(), rule.body) {
                // Browsers drop an import that follows a rule, but mail keeps it, and no author means it to be lost.
                (Some("import"), None) => head.extend(scope.import(&rule).map(Head::Import)),
                (Some("layer"), None) if items.is_empty() => {
                    let names = comma_separated(rule.prelude).into_iter().map(str::to_owned);
                    head.push(Head::LayerOrder(names.collect()));
                }
                _ => scope.add_rule(rule, &mut items),
            }
        }
        Self { head, items }
    }
}

impl Scope<'_> {
    fn add_rule(self, mut rule: RawRule<'_>, out: &mut Vec<SheetItem>) {
        if mem::take(&mut rule.follows_stray_brace) {
            let mut inside = Vec::new();
            self.add_rule(rule, &mut inside);
            return out.push(SheetItem::AfterStrayBrace(inside));
        }
        let prelude = rule.prelude.to_owned();
        match (rule.at.as_deref(), rule.body) {
            (None, None) | (Some("charset" | "import" | "namespace"), _) => {}
            (_, Some(_)) if self.depth >= DEEPEST => {
                out.push(self.at_rule(&rule, Meaning::TooDeep))
            }
            (None, Some(body)) => self.add_style_rule(&rule, body, out),
            (Some("media"), Some(_)) => out.push(SheetItem::Media(prelude, self.group(&rule))),
            (Some("supports"), Some(_)) => {
                out.push(SheetItem::Supports(
                    prelude,
                    supports(rule.prelude),
                    self.group(&rule),
                ));
            }
            (Some("layer"), Some(_)) => out.push(SheetItem::Layer(prelude, self.group(&rule))),
            (Some("layer"), None) => {
                let names = comma_separated(rule.prelude).into_iter();
                out.extend(names.map(|name| SheetItem::Layer(name.to_owned(), Vec::new())));
            }
            (Some(name), _) => {
                let meaning = self.meaning(name, &rule);
                out.push(self.at_rule(&rule, meaning.unwrap_or(Meaning::Unknown)));
            }
        }
    }

    fn add_style_rule(self, rule: &RawRule<'_>, body: &str, out: &mut Vec<SheetItem>) {
        let selectors = match self.parent {
            Some(parent) => flatten_nested(rule.prelude, parent),
            None => rule.prelude.to_owned(),
        };
        if body.contains('{') {
            let inside = Scope {
                parent: Some(&selectors),
                ..self
            };
            return out.extend(inside.group(rule));
        }
        let range = rule.body_offset..rule.body_offset + body.len();
        out.push(style_rule(selectors, Block::unparsed(self.source, range)));
    }

    /// The rules in the body of `rule`. Inside a style rule, each run of declarations becomes one too.
    fn group(self, rule: &RawRule<'_>) -> Vec<SheetItem> {
        let body = rule.body.unwrap_or_default();
        let inside = Self {
            depth: self.depth + 1,
            ..self
        };
        let mut out = Vec::new();
        let Some(parent) = self.parent else {
            for nested in top_level_rules(body, rule.body_offset) {
                inside.add_rule(nested, &mut out);
            }
            return out;
        };
        let mut declarations = Vec::new();
        let end_run = |declarations: &mut Vec<_>, out: &mut Vec<_>| {
            if !declarations.is_empty() {
                let block = Block::parsed(self.source, mem::take(declarations));
                out.push(style_rule(parent.to_owned(), block));
            }
        };
        for item in block_items(body, rule.body_offset) {
            match item {
                Item::Declaration(declaration) => declarations.push(declaration),
                Item::Rule(RawRule { body: None, .. }) => {}
                Item::Rule(nested) => {
                    end_run(&mut declarations, &mut out);
                    inside.add_rule(nested, &mut out);
                }
            }
        }
        end_run(&mut declarations, &mut out);
        out
    }

    fn meaning(self, name: &str, rule: &RawRule<'_>) -> Option<Meaning> {
        let range = rule.body_offset..rule.body_offset + rule.body?.len();
        let block = Block::unparsed(self.source, range);
        Some(match name {
            "font-face" => Meaning::FontFace(FontFace::parse(block.declarations())?),
            "page" => Meaning::Page(PageRule::parse(rule, block, self.source)?),
            "property" => {
                Meaning::Property(Registration::parse(rule.prelude, block.declarations())?)
            }
            "container" | "scope" => Meaning::Unevaluated(self.group(rule)),
            _ => return None,
        })
    }

    fn at_rule(self, rule: &RawRule<'_>, meaning: Meaning) -> SheetItem {
        let rebased = |body: &str| self.source.rebased(body).unwrap_or_else(|| body.to_owned());
        SheetItem::Rule(Rule::At(Box::new(AtRule {
            name: rule.at.clone().unwrap_or_default(),
            prelude: rule.prelude.to_owned(),
            body: rule.body.map(rebased),
            place: self.place(rule),
            meaning,
        })))
    }

    /// `@import url layer(name) supports(condition) media`
    fn import(self, rule: &RawRule<'_>) -> Option<Import> {
        let mut words = words(rule.prelude).into_iter().peekable();
        let target = words.next().filter(|word| unquoted(word) != *word)?;
        let is_layer =
            |word: &&str| word.eq_ignore_ascii_case("layer") || call(word, "layer").is_some();
        let layer = words
            .next_if(is_layer)
            .map(|word| call(word, "layer").unwrap_or_default());
        let condition = words
            .next_if(|word| call(word, "supports").is_some())
            .map(|word| &word["supports".len()..]);
        Some(Import {
            url: url::resolve(&self.source.url, &unquoted(target)).into_owned(),
            prelude: rule.prelude.to_owned(),
            layer: layer.map(|name| name.trim().to_owned()),
            supports: condition.map(str::to_owned),
            is_supported: condition.is_none_or(supports),
            media: words.collect::<Vec<_>>().join(" "),
            place: self.place(rule),
        })
    }

    fn place(self, rule: &RawRule<'_>) -> Place {
        Place {
            source: self.source.clone(),
            offset: rule.offset,
        }
    }
}

fn style_rule(selectors: String, block: Block) -> SheetItem {
    let selectors = SelectorList::new(selectors);
    SheetItem::Rule(Rule::Style(StyleRule { selectors, block }))
}
