//! The selectors of `@page` rules. <https://drafts.csswg.org/css-page/#page-selectors>

use cssparser::{ParseError, Parser, Token, parse_nth};

/// What page selectors can ask of a page.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct PageKind {
    /// The value of `page` for its content.
    pub name: Option<String>,
    /// Whether it is the document's first, or that of a box with `prince-page-group: start`.
    pub is_first: bool,
    /// Whether it is a left-hand page.
    pub is_left: bool,
    /// Whether it is only there to put the next one on the side that it asks for.
    pub is_blank: bool,
    /// How many pages come before it in the document.
    pub index: usize,
    /// How many pages of the box that named it come before it. A blank page belongs to no box.
    pub index_in_group: usize,
}

#[derive(Debug, Default)]
pub(super) struct PageSelector {
    name: Option<String>,
    is_first: bool,
    is_blank: bool,
    is_left: Option<bool>,
    nth: Option<Nth>,
}

/// `:nth(An+B of group)`. <https://drafts.csswg.org/css-gcpm/#document-page-selectors>
#[derive(Debug)]
struct Nth {
    step: i64,
    offset: i64,
    group: Option<String>,
}

impl PageSelector {
    /// Reads the selectors of a rule, which is invalid if one of them is.
    pub(super) fn parse_list(prelude: &str) -> Option<Vec<Self>> {
        let input = &mut Parser::new(prelude);
        let mut selectors = vec![Self::parse(input)?];
        while !input.is_exhausted() {
            input.expect_comma().ok()?;
            selectors.push(Self::parse(input)?);
        }
        Some(selectors)
    }

    fn parse(input: &mut Parser<'_>) -> Option<Self> {
        let mut selector = Self {
            name: identifier(input),
            ..Self::default()
        };
        while input.try_parse(Parser::expect_colon).is_ok() {
            match input.next().ok()?.clone() {
                Token::Ident(class) => match &*class.to_ascii_lowercase() {
                    "first" => selector.is_first = true,
                    "blank" => selector.is_blank = true,
                    "left" | "verso" => selector.is_left = Some(true),
                    "right" | "recto" => selector.is_left = Some(false),
                    _ => return None,
                },
                Token::Function(name) if name.eq_ignore_ascii_case("nth") => {
                    let read = |input: &mut Parser<'_>| Ok::<_, ParseError<()>>(Nth::parse(input));
                    selector.nth = Some(input.parse_nested_block(read).ok()??);
                }
                _ => return None,
            }
        }
        Some(selector)
    }

    pub(super) fn matches(&self, page: &PageKind) -> bool {
        (self.name.is_none() || self.name == page.name)
            && (!self.is_first || page.is_first)
            && (!self.is_blank || page.is_blank)
            && self.is_left.is_none_or(|is_left| is_left == page.is_left)
            && self.nth.as_ref().is_none_or(|nth| nth.matches(page))
    }

    pub(super) fn specificity(&self) -> [u8; 3] {
        let names_group = self.nth.as_ref().is_some_and(|nth| nth.group.is_some());
        [
            u8::from(self.name.is_some()) + u8::from(names_group),
            u8::from(self.is_first) + u8::from(self.is_blank) + u8::from(self.nth.is_some()),
            u8::from(self.is_left.is_some()),
        ]
    }
}

impl Nth {
    fn parse(input: &mut Parser<'_>) -> Option<Self> {
        let (step, offset) = parse_nth(input).ok()?;
        let group = match identifier(input) {
            Some(word) if word.eq_ignore_ascii_case("of") => Some(identifier(input)?),
            Some(_) => return None,
            None => None,
        };
        Some(Self {
            step: step.into(),
            offset: offset.into(),
            group,
        })
    }

    fn matches(&self, page: &PageKind) -> bool {
        let index = match &self.group {
            None => page.index,
            group if *group == page.name && !page.is_blank => page.index_in_group,
            _ => return false,
        };
        let distance = index as i64 + 1 - self.offset;
        match self.step {
            0 => distance == 0,
            step => distance % step == 0 && distance / step >= 0,
        }
    }
}

/// Reads an identifier, if one is next.
fn identifier(input: &mut Parser<'_>) -> Option<String> {
    let read = input.try_parse(|input| input.expect_ident().map(|name| name.to_string()));
    read.ok()
}
