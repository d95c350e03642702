//! Decodes the first frame of a GIF.

use gif::{ColorOutput, DecodeOptions};

use super::Picture;
use super::bitmap::{self, Bitmap, Placement, check_size_for_file};

pub(super) fn decode(bytes: &[u8]) -> Result<Picture, String> {
    let mut options = DecodeOptions::new();
    options.set_color_output(ColorOutput::RGBA);
    let mut decoder = options.read_info(bytes).map_err(damaged)?;
    let screen_width = u32::from(decoder.width());
    let screen_height = u32::from(decoder.height());
    let frame = decoder.next_frame_info().map_err(damaged)?;
    let frame = frame.filter(|frame| frame.width > 0 && frame.height > 0);
    let frame = frame.ok_or_else(|| damaged("it has no picture"))?;
    let width = u32::from(frame.width);
    let height = u32::from(frame.height);
    let left = u32::from(frame.left);
    let top = u32::from(frame.top);
    // Browsers enlarge a canvas that is too small for its first frame.
    let placement = Placement {
        left,
        top,
        canvas_width: screen_width.max(left + width),
        canvas_height: screen_height.max(top + height),
    };
    check_size_for_file(placement.canvas_width, placement.canvas_height, bytes)?;
    let mut samples = vec![0; decoder.buffer_size()];
    decoder.read_into_buffer(&mut samples).map_err(damaged)?;
    let frame = Bitmap {
        width,
        height,
        samples_per_pixel: 4,
        samples,
    };
    Ok(frame.placed(placement).into_picture(None, None))
}

fn damaged(reason: impl ToString) -> String {
    bitmap::damaged("GIF", reason)
}
