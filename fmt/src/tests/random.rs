//! Random macros, with random space and comments between their tokens.

use proc_macro2::{TokenStream, TokenTree};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Options, format};

/// Stands where the source may have a gap. A space stands where it has to have one.
const OPTIONAL_GAP: char = '¦';

const EXPRESSIONS: &[&str] = &[
    "a",
    "1",
    "1.",
    "order¦.¦customer_name",
    "pair¦.0.1",
    "pair.0 .1",
    "\"héllo, 世界\"",
    "'}'",
    "r#\"a \" // b\n\n  c\"#",
    "Vec¦::¦<¦Option¦<¦&'static str¦>¦>¦::¦new¦(¦)",
    "<T as U>::V",
    "Ɛ .¦iter¦(¦)¦.¦map¦(¦Ɛ¦)¦.¦collect¦::<¦Vec<_>¦>¦(¦)",
    "Ɛ¦?¦.¦await",
    "(¦Ɛ¦)",
    "(¦Ɛ¦,¦)",
    "some_function¦(¦Ɛ¦,¦Ɛ¦,¦Ɛ¦,¦)",
    "f¦(¦Ɛ¦)¦[¦Ɛ¦]",
    "[¦Ɛ¦;¦3¦]",
    "[¦1¦,¦2¦,¦Ɛ¦]",
    "(¦Ɛ + Ɛ * Ɛ - -¦Ɛ¦)",
    "(¦Ɛ && !¦Ɛ || Ɛ == Ɛ¦)",
    "(¦& &¦mut Ɛ as u8¦)",
    "(¦Ɛ ..= Ɛ¦)",
    "(¦move |¦a¦,¦(¦b¦,¦_¦)¦: &¦T¦| Ɛ¦)",
    "f(¦| |¦-> u8¦{¦Ɛ¦}¦)",
    "format¦!¦(¦\"{}\"¦,¦Ɛ¦)",
    "(¦Card¦{¦a¦: Ɛ¦,¦b¦,¦.. Ɛ¦}¦)",
    "json!¦(¦{¦\"a\"¦: [¦1¦,¦Ɛ¦]¦}¦)",
    "(¦if Ɛ {¦Ɛ¦}¦else if let Ƥ = Ɛ {¦}¦else¦{¦Ɛ¦}¦)",
    "(¦match Ɛ {¦Ƥ if Ɛ => Ɛ¦,¦#[cfg(a)]¦Ƥ =>¦{¦Ɛ¦}¦_¦=>¦return¦}¦)",
    "(¦{¦let mut a¦: u8¦= Ɛ¦;¦;¦a += 1¦;¦fn f¦(¦)¦{¦}¦m¦!¦{¦a¦}¦Ɛ¦}¦)",
    "(¦'a¦:¦loop¦{¦for Ƥ in Ɛ {¦break 'a¦;¦}¦while Ɛ {¦}¦}¦)",
    "(¦async move¦{¦Ɛ¦}¦)",
    "view¦!¦{¦Ɲ Ɲ¦}",
    "pleach¦::¦html!¦(¦Ɲ¦)",
    "f(¦|a| html!¦[¦Ɲ¦]¦)",
];

const PATTERNS: &[&str] = &[
    "a",
    "_",
    "-¦1",
    "Some¦(¦ref mut a¦)",
    "(¦Ƥ¦,¦Ƥ¦,¦)",
    "&¦[¦a¦,¦rest @ ..¦]",
    "1¦..=¦9",
    "shop¦::¦Order¦{¦id¦: Ƥ¦,¦..¦}",
    "Status::Delivered | Status::Cancelled¦|¦Ƥ",
];

const ATTRIBUTES: &[&str] = &[
    "checked",
    "open¦?",
    "step=1. \"a\"",
    "hidden¦[¦Ɛ¦]",
    "type¦=¦\"text\"",
    "data-x¦=¦(¦Ɛ¦)",
    "title¦=¦[¦Ɛ¦]",
    "tabindex¦= -¦1",
    "href¦=¦{¦\"/a/\"¦(¦Ɛ¦)¦}",
    "lang¦= @¦if Ɛ {¦\"a\"¦}¦@¦else¦{¦}",
    ".¦a-b",
    ".p-2.\"md:p-4\"¦[¦Ɛ¦]",
    ".p-2 .\"x\"",
    ".w-1.5.m-3.(¦Ɛ¦)",
    ".z-1.{¦\"a\"¦}",
    "#¦main",
    "# \"a\"",
    "#¦(¦Ɛ¦)",
    "..¦(¦Ɛ¦)",
    "@click.prevent¦=¦\"a\"",
    "hx-on::load¦=¦\"a\"",
    "class=\"flex items-center justify-between gap-4 rounded-lg border px-4 py-2\"",
];

const NODES: &[&str] = &[
    "\"text\"",
    "\"a longer piece of text, which takes up much of a line\"",
    "\"a\n  b\"",
    "br¦;",
    "(¦name¦)",
    "(¦Ɛ¦)",
    "{¦Ɲ¦}",
    "b¦{¦Ɲ¦}",
    "p¦{¦Ɲ Ɲ¦;¦Ɲ¦}",
    "div Ⱥ Ⱥ Ⱥ {¦Ɲ Ɲ¦}",
    "a Ⱥ {¦}",
    ".card.wide Ⱥ {¦;¦Ɲ¦}",
    "input Ⱥ Ⱥ¦;",
    "li key¦=¦(¦Ɛ¦) Ⱥ {¦Ɲ¦}",
    "ui¦::¦Card¦::<¦u8¦> Ⱥ¦;",
    "@¦if Ɛ {¦Ɲ¦}",
    "@if let Ƥ = Ɛ {¦Ɲ¦}¦@¦else if Ɛ {¦Ɲ Ɲ¦}¦@else¦{¦}",
    "@for Ƥ in Ɛ {¦Ɲ¦}",
    "@while Ɛ {¦Ɲ¦}",
    "@let a¦= Ɛ¦;",
    "@let Some(a) = (Ɛ) else¦{¦continue¦}¦;",
    "@match Ɛ {¦Ƥ => Ɲ¦,¦Ƥ if Ɛ =>¦{¦Ɲ¦}¦_¦=>¦;¦}",
    "@slot row¦|¦Row¦{¦a¦}¦: Row¦|¦{¦Ɲ¦}",
    "@slot footer¦{¦Ɲ¦}",
    "@use \"card\" Ⱥ¦;",
    "@element¦(¦Ɛ¦) Ⱥ {¦Ɲ¦}",
    "@head¦{¦Ɲ¦}",
    "@only text¦,¦pdf¦|¦html¦{¦Ɲ¦}",
    "@cache¦(¦Ɛ¦,¦Ɛ¦)¦ttl¦=¦(¦Ɛ¦)¦{¦Ɲ¦}",
];

const GAPS: &[&str] = &[
    "\n",
    "\n",
    "\n\n\n",
    "  \t",
    "\n      ",
    " // c \" } \n",
    "\n// d\n",
    "\n\n// e\n\n",
    " /* f */ ",
    " /* g /* h */\n i */\n",
];

/// A source of choices, which are all the first once it has run out.
struct Choices(std::vec::IntoIter<usize>);

impl Choices {
    fn below(&mut self, count: usize) -> usize {
        self.0.next().unwrap_or(0) % count
    }

    /// Replaces each letter that stands for a rule, and each gap. One in `rarity` gaps is unusual.
    fn expand(&mut self, template: &str, depth: usize, rarity: usize, text: &mut String) {
        // The gaps inside a literal are its own.
        let mut is_in_literal = template.starts_with("r#");
        for character in template.chars() {
            is_in_literal ^= character == '"' && !template.starts_with("r#");
            let rule = match character {
                'Ɛ' => EXPRESSIONS,
                'Ƥ' => PATTERNS,
                'Ⱥ' => ATTRIBUTES,
                'Ɲ' => NODES,
                ' ' | OPTIONAL_GAP if !is_in_literal => {
                    if self.below(rarity) == 1 {
                        *text += GAPS[self.below(GAPS.len())];
                    } else if character == ' ' || self.below(2) == 1 {
                        text.push(' ');
                    }
                    continue;
                }
                _ => {
                    text.push(character);
                    continue;
                }
            };
            let choices = if depth == 0 { 2 } else { rule.len() };
            let chosen = rule[self.below(choices)];
            self.expand(chosen, depth.saturating_sub(1), rarity, text);
        }
    }
}

fn source() -> impl Strategy<Value = String> {
    let choices = prop::collection::vec(0..1_000_000_usize, 50..1500);
    let rarity = prop::sample::select(&[1, 4, 30][..]);
    (choices, 1..5_usize, rarity).prop_map(|(choices, depth, rarity)| {
        let mut text = String::new();
        let template = "fn f() {\n\tg(view!¦{¦Ɲ Ɲ¦}, html!¦(¦Ɲ¦));\n}\n";
        Choices(choices.into_iter()).expand(template, depth, rarity, &mut text);
        text
    })
}

fn options() -> impl Strategy<Value = Options> {
    (20..140_usize, 1..9_usize, any::<bool>()).prop_map(|(max_width, tab_spaces, hard_tabs)| {
        Options {
            max_width,
            tab_spaces,
            hard_tabs,
        }
    })
}

fn tokens(stream: TokenStream) -> Vec<String> {
    let mut texts = Vec::new();
    for tree in stream {
        if let TokenTree::Group(group) = tree {
            texts.push(format!("{:?}", group.delimiter()));
            texts.extend(tokens(group.stream()));
            texts.push("end".to_owned());
        } else {
            texts.push(tree.to_string());
        }
    }
    texts
}

fn without_space(text: &str) -> String {
    text.split_whitespace().collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn only_space_changes_and_only_once(source in source(), options in options()) {
        let once = format(&source, options);
        prop_assert!(once.problems.is_empty(), "{:?} in\n{source}", once.problems);
        prop_assert_eq!(tokens(once.text.parse().unwrap()), tokens(source.parse().unwrap()));
        // With the same tokens, this holds each comment in its place.
        prop_assert_eq!(without_space(&once.text), without_space(&source));
        for comment in GAPS.iter().map(|gap| gap.trim()).filter(|gap| !gap.is_empty()) {
            prop_assert_eq!(once.text.matches(comment).count(), source.matches(comment).count());
        }
        prop_assert_eq!(format(&once.text, options).text, once.text);
    }
}
