//! Live pages and the preview, in Chromium.

mod live;
mod preview;
