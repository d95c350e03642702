//! Elements that stand for something other than their content: images, drawings and media.

use std::rc::Rc;

use pleach_core::Element;
use pleach_css::url::{is_absolute, shortened};
use pleach_css::values::{Display, Image, Visibility};
use pleach_css::{Style, StyleId};

use super::builder::Builder;
use super::drawing::Drawing;
use super::outline::one_line;
use super::{Content, Piece};
use crate::findings::Problem;
use crate::geometry::Size;
use crate::images::{NaturalSize, SourceId};
use crate::structure::SegmentId;

/// The content of a box that CSS does not lay out.
pub(crate) struct Replaced {
    pub(crate) kind: ReplacedKind,
    pub(crate) natural: NaturalSize,
    pub(crate) segment: Option<SegmentId>,
}

pub(crate) enum ReplacedKind {
    Image(SourceId),
    Checkbox {
        is_checked: bool,
        is_round: bool,
    },
    /// A `progress` or a `meter`, with the share of it that is filled.
    Gauge(f32),
    /// Nothing but the box itself.
    Empty,
}

/// Reads the inside of one element apart from the boxes.
pub(super) struct Capture {
    kind: CaptureKind,
    /// How many elements are open inside it.
    depth: usize,
    /// The title, the chosen option, or a picture's label.
    text: String,
    /// The depth of the element whose text is wanted, while it is open.
    reading: Option<usize>,
    has_chosen: bool,
}

enum CaptureKind {
    Title,
    Select,
    Svg(Drawing),
    /// A video, a sound or a frame, with its address.
    Media(Option<String>),
    /// Content that is not shown.
    Unused,
}

impl Capture {
    fn new(kind: CaptureKind, label: Option<&str>) -> Self {
        Self {
            kind,
            depth: 0,
            text: label.unwrap_or_default().to_owned(),
            reading: None,
            has_chosen: label.is_some(),
        }
    }

    pub(super) fn title() -> Self {
        Self {
            reading: Some(0),
            ..Self::new(CaptureKind::Title, None)
        }
    }

    pub(super) fn select() -> Self {
        Self::new(CaptureKind::Select, None)
    }

    pub(super) fn unused() -> Self {
        Self::new(CaptureKind::Unused, None)
    }

    /// Whether the next end tag is that of the captured element.
    pub(super) fn is_at_top(&self) -> bool {
        self.depth == 0
    }

    pub(super) fn open(&mut self, element: &Element<'_>) {
        self.depth += 1;
        let is_wanted = match (&mut self.kind, element.name()) {
            (CaptureKind::Select, "option") => {
                !self.has_chosen || element.attr("selected").is_some()
            }
            (CaptureKind::Svg(drawing), name) => {
                drawing.open(element);
                name == "title" && !self.has_chosen
            }
            (CaptureKind::Media(source @ None), "source") => {
                *source = element.attr("src").map(str::to_owned);
                false
            }
            _ => false,
        };
        if is_wanted {
            self.text.clear();
            self.reading = Some(self.depth);
            self.has_chosen = true;
        }
    }

    pub(super) fn close(&mut self, element: &Element<'_>) {
        if let CaptureKind::Svg(drawing) = &mut self.kind {
            drawing.close(element);
        }
        self.reading = self.reading.filter(|&depth| depth != self.depth);
        self.depth -= 1;
    }

    pub(super) fn text(&mut self, text: &str) {
        if let CaptureKind::Svg(drawing) = &mut self.kind {
            drawing.text(text);
        }
        if self.reading.is_some() {
            self.text.push_str(text);
        }
    }
}

impl Builder<'_, '_> {
    /// Opens the element if it is replaced, or a line break, and returns whether it was.
    pub(super) fn open_replaced(
        &mut self,
        element: &Element<'_>,
        name: &str,
        style_id: StyleId,
        style: &Rc<Style>,
    ) -> bool {
        let label = || element.attr("aria-label").or_else(|| element.attr("title"));
        match name {
            "br" | "wbr" => {
                self.open_box(style_id, Rc::new(style.anonymous(Display::Contents)), false);
                match name {
                    "br" => self.add_line_break(style),
                    _ => self.add_text("\u{200b}"),
                }
                self.capture = Some(Capture::unused());
            }
            "img" => self.open_image(element, style_id, style),
            "svg" => {
                self.open_box(style_id, atomic(style), true);
                let drawing = Drawing::new(element, style.text.color);
                self.capture = Some(Capture::new(CaptureKind::Svg(drawing), label()));
            }
            "video" | "audio" | "iframe" | "embed" => {
                let source = element.attr("src").map(str::to_owned);
                let is_frame = !self.assets.is_typeset && name != "audio";
                self.open_box(
                    style_id,
                    if is_frame {
                        atomic(style)
                    } else {
                        style.clone()
                    },
                    is_frame,
                );
                self.capture = Some(Capture::new(CaptureKind::Media(source), label()));
            }
            "canvas" if !self.assets.is_typeset => {
                let side = |name, usual| {
                    element
                        .attr(name)
                        .and_then(|side| side.parse::<u16>().ok())
                        .unwrap_or(usual)
                };
                let size = Size::new(side("width", 300).into(), side("height", 150).into());
                self.assets
                    .warn("a `canvas` is left empty, since no script is run");
                self.open_box(style_id, atomic(style), true);
                self.replace(ReplacedKind::Empty, NaturalSize::of(size), None);
                self.capture = Some(Capture::unused());
            }
            "canvas" | "object" => {
                self.assets
                    .warn("a `canvas` or an `object` is shown as its fallback content");
                return false;
            }
            "math" => {
                self.assets.warn("MathML is shown as plain text");
                return false;
            }
            _ => return false,
        }
        true
    }

    /// Whether the element is a footnote's link back to its reference, which paper has no use for.
    pub(super) fn is_left_out(&self, element: &Element<'_>, name: &str) -> bool {
        name == "a"
            && self.assets.is_typeset
            && element.attr("href").is_none_or(|url| url.contains('#'))
            && (element.attr("role") == Some("doc-backlink")
                || element.attr("data-footnote-backref").is_some()
                || element.has_class("footnote-back")
                || element.has_class("footnote-backref"))
    }

    fn add_line_break(&mut self, style: &Rc<Style>) {
        self.take_first_letter();
        self.record_text(" ");
        self.push(Piece::LineBreak(style.clone()));
    }

    fn open_image(&mut self, element: &Element<'_>, style_id: StyleId, style: &Rc<Style>) {
        // With no `src`, the first candidate of `srcset` is the image.
        let candidate = || {
            element
                .attr("srcset")?
                .split_ascii_whitespace()
                .next()
                .map(|url| url.trim_end_matches(','))
        };
        let url = element
            .attr("src")
            .or_else(candidate)
            .unwrap_or_default()
            .trim();
        let mut labels = ["alt", "aria-label", "title"].into_iter();
        let alt = labels.find_map(|name| element.attr(name));
        let alt = one_line(alt.unwrap_or_default());
        // A picture of a pixel or two from elsewhere is there to track the reader, or to hold a gap open.
        let sides = [&style.size.width, &style.size.height];
        let is_speck = sides
            .iter()
            .any(|side| side.try_resolve(None).is_some_and(|side| side <= 2.0));
        let is_unseen = is_speck || style.text.visibility != Visibility::Visible;
        let is_remote = is_absolute(url) && !url.starts_with("data:");
        let loaded = match url.is_empty() || (is_unseen && is_remote) {
            true => Err(String::new()),
            false => self.assets.images.borrow_mut().get(url),
        };
        self.capture = Some(Capture::unused());
        let reason = match loaded {
            Ok(source) => {
                self.open_box(style_id, atomic(style), true);
                if !is_unseen {
                    self.audit_label(element, &alt);
                }
                return self.show_image(source, &alt);
            }
            Err(reason) => reason,
        };
        if !url.is_empty() && !is_unseen {
            self.assets.warn_of_image(&format!(
                "the image `{}` is replaced by its alt text: {reason}",
                shortened(url)
            ));
        }
        let has_size = sides.iter().all(|side| side.try_resolve(None).is_some());
        if is_unseen || (alt.is_empty() && has_size && !self.assets.is_typeset) {
            self.open_box(style_id, atomic(style), true);
            return self.replace(ReplacedKind::Empty, NaturalSize::of(Size::default()), None);
        }
        // The text needs room of its own, whatever size the picture was to have.
        let for_text = style.with(|values| values.size = Style::initial().size.clone());
        self.open_box(style_id, Rc::new(for_text), false);
        self.add_text(&alt);
    }

    /// Tells the audit of a picture that a screen reader would meet, and for which there is no text.
    fn audit_label(&mut self, element: &Element<'_>, label: &str) {
        let is_tagged = self.current().tagging.node().is_some();
        if let Some(audit) = self
            .audit
            .as_mut()
            .filter(|_| is_tagged && label.is_empty())
        {
            audit.unlabelled_picture(element);
        }
    }

    fn show_image(&mut self, source: SourceId, alt: &str) {
        let natural = self.assets.images.borrow().natural_size(source);
        if let Some(audit) = &mut self.audit
            && self.assets.images.borrow().is_uncalibrated_cmyk(source)
        {
            audit.note(Problem::UncalibratedCmyk);
        }
        let segment = self.figure_segment(alt);
        self.record_text(alt);
        self.replace(ReplacedKind::Image(source), natural, segment);
    }

    /// Makes this the content of the box just opened.
    pub(super) fn replace(
        &mut self,
        kind: ReplacedKind,
        natural: NaturalSize,
        segment: Option<SegmentId>,
    ) {
        if let Some(node) = self.node_mut() {
            node.content = Content::Replaced(Box::new(Replaced {
                kind,
                natural,
                segment,
            }));
        }
    }

    pub(super) fn is_loadable(&self, image: &Image) -> bool {
        matches!(image, Image::Url(url) if self.assets.images.borrow_mut().get(url).is_ok())
    }

    /// Adds an image of `content` or `list-style-image`.
    pub(super) fn add_generated_image(&mut self, image: &Image) {
        let Some(source) = self.assets.generated_image(image) else {
            return;
        };
        let style = Rc::new(self.current().style.anonymous(Display::Inline));
        self.open_box(self.current().style_id, style, true);
        self.show_image(source, "");
        self.close_box();
    }

    /// Uses what was read inside the element that is ending.
    pub(super) fn finish_capture(&mut self, element: &Element<'_>) {
        let Some(Capture { kind, text, .. }) = self.capture.take() else {
            return;
        };
        let text = one_line(&text);
        match kind {
            CaptureKind::Unused => {}
            CaptureKind::Title => self.about.title = Some(text),
            CaptureKind::Select => self.add_selection(&text),
            CaptureKind::Svg(drawing) => {
                let svg = drawing.finish();
                let decoded = self
                    .assets
                    .images
                    .borrow_mut()
                    .decode(svg.as_slice().into());
                #[cfg(feature = "svg")]
                if let Ok(source) = decoded {
                    let faces = self
                        .assets
                        .fonts
                        .borrow_mut()
                        .named_in(&String::from_utf8_lossy(&svg));
                    self.assets.images.borrow_mut().set_faces(source, faces);
                }
                match decoded {
                    Ok(source) => {
                        self.audit_label(element, &text);
                        self.show_image(source, &text);
                    }
                    Err(reason) => {
                        self.assets.warn_of_image(&format!(
                            "an inline `svg` is replaced by its title or alt text: {reason}"
                        ));
                        self.show_as_text();
                        self.add_text(&text);
                    }
                }
            }
            CaptureKind::Media(source) => self.finish_media(element, source, &text),
        }
    }

    fn finish_media(&mut self, element: &Element<'_>, source: Option<String>, label: &str) {
        let is_frame = !self.assets.is_typeset && element.name() != "audio";
        if source.is_some() || !is_frame || element.attr("srcdoc").is_some() {
            self.assets.warn(
                "video, audio and frames cannot be shown; each is linked to, where it has a `src`",
            );
        }
        if let Some(url) = &source {
            self.link_to(url);
        }
        match source {
            _ if is_frame => self.replace(ReplacedKind::Empty, NaturalSize::default(), None),
            Some(url) => self.add_text(&format!(
                " {} ",
                if label.is_empty() { &url } else { label }
            )),
            None => {}
        }
    }

    /// Lets the box just opened, which was to be replaced, hold text instead.
    fn show_as_text(&mut self) {
        if let Some(node) = self.node_mut() {
            node.style = Rc::new(node.style.with(|values| {
                values.size = Style::initial().size.clone();
                if values.layout.display == Display::Inline {
                    Rc::make_mut(&mut values.layout).display = Display::InlineBlock;
                }
            }));
        }
    }
}

/// `style` for a replaced element, which has no inner layout to be a table or one of its parts with.
pub(super) fn atomic(style: &Rc<Style>) -> Rc<Style> {
    let display = match style.display() {
        Display::Inline | Display::Block | Display::InlineBlock => return style.clone(),
        display
            if display.is_inline_level()
                || display.is_table_part()
                || display == Display::Contents =>
        {
            Display::Inline
        }
        _ => Display::Block,
    };
    Rc::new(style.with(|values| Rc::make_mut(&mut values.layout).display = display))
}
