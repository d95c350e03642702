//! Diffs, applied to a model of the DOM.

use std::cell::Cell;

use pleach::diff::{Diff, Patch, Token};
use pleach::prelude::*;
use pleach::{Limits, from_fn};
use proptest::prelude::*;

use crate::support::dom::{Node, visited};
use crate::support::{html, seeded};

fn nodes(tokens: &[Token]) -> Vec<Node> {
    let mut open = vec![Node::Element(String::new(), Vec::new(), Vec::new())];
    for token in tokens {
        let node = match token.clone() {
            Token::Open { name, attrs, .. } => {
                open.push(Node::Element(name, attrs, Vec::new()));
                continue;
            }
            Token::Close => open.pop().unwrap(),
            Token::Text(text) => Node::Text(text),
            Token::Comment(text) => Node::Comment(text),
            other => panic!("the model has no {other:?}"),
        };
        children(open.last_mut().unwrap()).push(node);
    }
    std::mem::take(children(&mut open[0]))
}

fn children(node: &mut Node) -> &mut Vec<Node> {
    let Node::Element(_, _, children) = node else {
        panic!("{node:?} has no children")
    };
    children
}

fn place<'a>(roots: &'a mut Vec<Node>, path: &[usize]) -> (&'a mut Vec<Node>, usize) {
    let (last, parents) = path.split_last().unwrap();
    (
        parents
            .iter()
            .fold(roots, |siblings, &index| children(&mut siblings[index])),
        *last,
    )
}

fn apply(roots: &mut Vec<Node>, diff: Diff) {
    for patch in diff {
        let (Patch::Insert { path, .. }
        | Patch::Remove { path, .. }
        | Patch::Move { path, .. }
        | Patch::SetText { path, .. }
        | Patch::SetAttr { path, .. }
        | Patch::RemoveAttr { path, .. }) = &patch
        else {
            panic!("the model cannot apply {patch:?}")
        };
        let (siblings, at) = place(roots, path);
        match (patch, siblings.get_mut(at)) {
            (Patch::Insert { tokens, .. }, _) => drop(siblings.splice(at..at, nodes(&tokens))),
            (Patch::Remove { count, .. }, _) => drop(siblings.drain(at..at + count)),
            (Patch::Move { to, .. }, _) => {
                let node = siblings.remove(at);
                siblings.insert(to, node);
            }
            (Patch::SetText { text, .. }, Some(Node::Text(old) | Node::Comment(old))) => {
                *old = text
            }
            (Patch::SetAttr { name, value, .. }, Some(Node::Element(_, attrs, _))) => {
                attrs.retain(|(other, _)| *other != name);
                attrs.push((name, value));
            }
            (Patch::RemoveAttr { name, .. }, Some(Node::Element(_, attrs, _))) => {
                attrs.remove(attrs.iter().position(|(other, _)| *other == name).unwrap());
            }
            (patch, node) => panic!("{patch:?} does not fit {node:?}"),
        }
    }
}

/// The order of attributes means nothing.
fn sorted(mut nodes: Vec<Node>) -> Vec<Node> {
    for node in &mut nodes {
        if let Node::Element(_, attrs, children) = node {
            attrs.sort();
            *children = sorted(std::mem::take(children));
        }
    }
    nodes
}

/// Markup in every form that a tree can hold it: which template, a value, and the children.
#[derive(Clone, Debug)]
pub(crate) struct Markup(u8, u8, Vec<Markup>);

pub(crate) fn markup(templates: u8) -> impl Strategy<Value = Vec<Markup>> {
    let one = move |children| {
        (0..templates, 0..4_u8, children).prop_map(|(a, b, inner)| Markup(a, b, inner))
    };
    let tree = one(Just(Vec::new()).boxed()).prop_recursive(4, 40, 6, move |inner| {
        one(prop::collection::vec(inner, 0..6).boxed())
    });
    prop::collection::vec(tree, 0..7)
}

/// From 14 on, the templates are ones that a parser reshapes.
impl View for Markup {
    fn build(&self, builder: &mut Builder) {
        let Self(template, n, inner) = self;
        let (n, text) = (*n, ["", "a", "\n<&>", "b c"][usize::from(*n)]);
        builder.view(view! {
            @match template {
                0 => (text),
                1 => { "x" (n) },
                2 => div { (inner) },
                3 => div.on[n > 1] title=[(n > 0).then_some(text)] hidden[n == 2] {
                    "(" (inner) b { (n) } ")"
                },
                4 => section key=(n) { (inner) },
                5 => ul {
                    @for item in inner { li key=(item.1) { (item) } }
                    li { "last" }
                },
                6 => {
                    @for item in inner {
                        hr;
                        (item)
                    }
                },
                7 => span ..([(["a", "b", "id", "name"][usize::from(n)], text)]) { (inner) },
                8 => @comment { (text) },
                9 => @cache (format!("{self:?}")) ignore=(inner, text) { em { (inner) } (text) },
                10 => {
                    @only text { "hidden" (inner) }
                    @except text { (n) }
                },
                11 => Pair key=(n) term=(text) { (inner) },
                12 => i data=([("n", n)]) { @fragment "part" { (inner) } },
                13 => input name=(text) value=(n);,
                14 => table {
                    @for item in inner { tr key=(item.1) { td { (item) } } }
                    (text)
                },
                15 => p { (text) (inner) },
                16 => (raw(["<b>", "</b>", "<u>raw</u> ", "&nbsp;"][usize::from(n)])),
                17 => svg viewBox={ "0 0 " (n) " 1" } {
                    style { "a>b{}" }
                    g key=(n) { title { (text) } }
                    foreignObject { (inner) }
                },
                18 => {
                    pre { (text) }
                    textarea { (text) }
                },
                19 => template { b { (text) } },
                _ => a href="#" { (inner) },
            }
        });
    }
}

impl Markup {
    /// Gives one template, chosen by `pick`, another value.
    pub(crate) fn nudge(&mut self, pick: usize) {
        let choices = self.2.len() + 1;
        match self.2.get_mut(pick % choices) {
            Some(inner) => inner.nudge(pick / choices),
            None => self.1 = (self.1 + 1) % 4,
        }
    }
}

#[component]
fn Pair(term: &str, children: Slot) -> impl View {
    view! { dt { (term) } " " dd { (children) } }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn applying_the_diff_to_the_old_dom_gives_the_new(old in markup(14), other in markup(14), mix: [u8; 8]) {
        // Parts of the old markup, in another order, make a pair that is alike as well as one that is not.
        let all = [&old[..], &other].concat();
        let alike: Vec<_> = mix.iter().filter_map(|&pick| all.get(usize::from(pick) % 12)).collect();
        let engine = Engine::new();
        let old = engine.build(&old).unwrap();
        for new in [engine.build(&other).unwrap(), engine.build(&alike).unwrap()] {
            let (mut dom, diff) = (visited(&old), old.diff(&new));
            prop_assert_eq!(&serde_json::from_str::<Diff>(&serde_json::to_string(&diff).unwrap()).unwrap(), &diff);
            apply(&mut dom, diff);
            prop_assert_eq!(sorted(dom), sorted(visited(&new)));
        }
    }

    #[test]
    fn a_stored_tree_does_not_differ_from_its_original(markup in markup(21)) {
        let tree = Tree::build(&markup).unwrap();
        let stored: Tree = serde_json::from_str(&serde_json::to_string(&tree).unwrap()).unwrap();
        prop_assert_eq!(tree.diff(&stored), Diff::default());
    }

    #[test]
    fn keyed_rows_take_the_fewest_moves(order in Just(Vec::from_iter(0..12)).prop_shuffle()) {
        // The longest increasing subsequence, the slow way.
        let mut longest: Vec<usize> = Vec::new();
        for (index, id) in order.iter().enumerate() {
            let before = (0..index).filter(|&other| order[other] < *id).map(|other| longest[other]).max();
            longest.push(before.unwrap_or(0) + 1);
        }
        let diff = table(0..12, None).diff(&table(order, None));
        prop_assert!(diff.iter().all(|patch| matches!(patch, Patch::Move { .. })), "{:?}", diff);
        prop_assert_eq!(diff.len(), 12 - longest.into_iter().max().unwrap());
    }
}

fn table(ids: impl IntoIterator<Item = u32>, changed: Option<u32>) -> Tree {
    let rows = view! {
        table {
            tbody {
                @for id in ids {
                    tr key=(id) {
                        td { (id) }
                        td { "Stock: " (if changed == Some(id) { 4 } else { 5 }) }
                    }
                }
            }
        }
    };
    Tree::build(rows).unwrap()
}

fn json(old: impl View, new: impl View) -> String {
    serde_json::to_string(&Tree::build(old).unwrap().diff(&Tree::build(new).unwrap())).unwrap()
}

#[test]
fn a_row_at_the_head_of_a_thousand_is_one_patch() {
    assert_eq!(
        json(table(1..=1000, None), table(0..=1000, None)),
        r#"[1,[[0,[0,0,0],[[1,"tr",[]],[1,"td",[]],[2,"0"],[0],[1,"td",[]],[2,"Stock: 5"],[0],[0]]]]]"#
    );
}

#[test]
fn a_changed_cell_is_one_short_patch() {
    assert_eq!(
        json(table(0..1000, None), table(0..1000, Some(500))),
        r#"[1,[[3,[0,0,500,1,0],"Stock: 4"]]]"#
    );
}

#[test]
fn reversing_many_rows_moves_all_but_one() {
    assert_eq!(
        table(0..50_000, None)
            .diff(&table((0..50_000).rev(), None))
            .len(),
        49_999
    );
}

#[test]
fn a_field_stays_itself_while_siblings_of_its_tag_come_and_go() {
    let form = |has_code: bool, text| view! { @if has_code { input; } input value=(text); };
    let expected = r#"[1,[[0,[0],[[1,"input",[]],[0]]],[4,[1],"value","b"]]]"#;
    assert_eq!(json(form(false, "a"), form(true, "b")), expected);
    let keyed = |view| from_fn(|builder| builder.keyed("both", view));
    assert_eq!(
        json(keyed(form(false, "a")), keyed(form(true, "b"))),
        expected
    );
}

#[test]
fn fields_with_different_names_are_replaced() {
    let diff = json(
        view! { input name="user"; },
        view! { input name="password"; },
    );
    assert_eq!(
        diff,
        r#"[1,[[1,[0],1],[0,[0],[[1,"input",[["name","password"]]],[0]]]]]"#
    );
}

#[test]
fn version_1_of_the_format_is_read_and_a_later_one_is_refused() {
    let stored = r#"[1,[[0,[0],[[5,"html"],[1,"p",[["a",""]]],[2,"t"],[3,"<b>"],[4,"c"],[0]]],[1,[1],2],[2,[0],1],[3,[0,1],"x"],[4,[0],"a","b"],[5,[0],"a"]]]"#;
    let diff: Diff = serde_json::from_str(stored).unwrap();
    assert_eq!(
        (&diff[1], &diff[2]),
        (
            &Patch::Remove {
                path: vec![1],
                count: 2
            },
            &Patch::Move {
                path: vec![0],
                to: 1
            }
        )
    );
    assert_eq!(serde_json::to_string(&diff).unwrap(), stored);
    assert!(
        serde_json::from_str::<Diff>("[2,[]]")
            .unwrap_err()
            .to_string()
            .contains("format version 2")
    );
}

#[test]
fn deep_trees_are_compared_with_no_recursion() {
    let engine = Engine::new().limits(Limits::new().depth(usize::MAX));
    let deep = |text| {
        engine
            .build(pleach::markdown(">".repeat(4999) + text))
            .unwrap()
    };
    let (old, new) = (deep("a"), deep("b"));
    // In each quote, a newline comes first.
    let path = [vec![0], vec![1; 4999], vec![0]].concat();
    let diff = std::thread::Builder::new()
        .stack_size(64 << 10)
        .spawn(move || old.diff(&new));
    assert_eq!(
        *diff.unwrap().join().unwrap(),
        [Patch::SetText {
            path,
            text: "b".into()
        }]
    );
}

#[test]
fn no_format_shows_a_key_unless_it_is_quoted() {
    assert_eq!(
        html(view! { p key=(1) { "a" } p key={ "x" (2) } "key"="b" {} }),
        r#"<p>a</p><p key="b"></p>"#
    );
    assert_eq!(html(from_fn(|builder| builder.keyed(1, "a"))), "a");
}

thread_local!(static BUILDS: Cell<u32> = const { Cell::new(0) });

#[component(pure)]
fn Price(cents: u32, note: Option<&str>, #[context] sign: &char) -> impl View {
    BUILDS.set(BUILDS.get() + 1);
    view! { (sign) (cents) (note) }
}

#[test]
fn a_pure_component_is_built_only_for_new_props_or_context() {
    let engine = Engine::new();
    let page = |sign: char, cents| view! { @provide (sign) { Price cents=(cents) note="!"; } };
    let shown = |tree: pleach::Result<Tree>| (tree.unwrap().to_html(), BUILDS.get());
    assert_eq!(shown(engine.build(page('€', 1))), ("€1!".into(), 1));
    assert_eq!(shown(engine.build(page('€', 1))), ("€1!".into(), 1));
    assert_eq!(shown(engine.build(page('€', 2))), ("€2!".into(), 2));
    assert_eq!(shown(engine.build(page('$', 2))), ("$2!".into(), 3));
    assert_eq!(shown(engine.rebuild(page('$', 2))), ("$2!".into(), 4));
}
