//! The header or the footer that the caller builds for each page.

use pleach_core::Result;
use pleach_css::{Environment, Loading, Sheets, Styler};

use crate::assets::Assets;
use crate::engine::{Edges, Engine, PageNumbers, Space};
use crate::geometry::Size;
use crate::tree::{self, LayoutBox};
use crate::{Running, source};

/// Makes the boxes of a header or a footer, which the document's stylesheets reach too.
#[derive(Clone, Copy)]
pub(crate) struct RunningHead<'a> {
    pub(crate) view: &'a Running,
    pub(crate) sheets: &'a Sheets,
    pub(crate) loading: Loading<'a>,
    pub(crate) environment: Environment<'a>,
    pub(crate) assets: &'a Assets,
}

impl RunningHead<'_> {
    /// The boxes for page `number` of `count`.
    pub(crate) fn build(&self, number: usize, count: usize) -> Result<LayoutBox> {
        let source = source::Source::new(
            &(self.view)(number, count)?,
            &mut self.assets.warnings.borrow_mut(),
        )?;
        let loading = Loading {
            extra: &[],
            ..self.loading
        };
        let sheets = self.sheets.followed_by(&source.tree, loading);
        let mut styler = Styler::new(&sheets, self.environment);
        Ok(tree::build(&source.tree, &mut styler, self.assets, false).root)
    }

    /// The room that it needs in a page with this area. The first page may differ from the rest.
    pub(crate) fn height(&self, area: Size) -> Result<f32> {
        let mut tallest = 0.0_f32;
        for number in [1, 2] {
            let root = self.build(number, 2)?;
            let numbers = PageNumbers {
                number: number as i64,
                count: 2,
                anchors: None,
            };
            let mut engine = Engine::new(self.assets, area, numbers);
            let space = Space::new(area.width, Edges::default(), None);
            tallest = tallest.max(engine.layout(&root, space, None).size().height);
        }
        Ok(tallest)
    }
}
