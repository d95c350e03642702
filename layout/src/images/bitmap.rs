//! What the decoders of bitmaps share: the limits on size, and pixels on their way to a [`Picture`].

use super::{Data, Picture, exif, icc};

/// A small file can declare any size, so the size is checked before anything is decoded.
pub(super) const MOST_PIXELS: u64 = 64 << 20;

/// Decoded pixels, row by row, with a byte for each sample.
pub(super) struct Bitmap {
    pub(super) width: u32,
    pub(super) height: u32,
    /// 1 for grey and 3 for RGB, or one more if alpha follows the colour.
    pub(super) samples_per_pixel: usize,
    pub(super) samples: Vec<u8>,
}

/// Where the first frame of an animation stands on the canvas, and the size of the canvas.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub(super) left: u32,
    pub(super) top: u32,
    pub(super) canvas_width: u32,
    pub(super) canvas_height: u32,
}

impl Bitmap {
    /// Puts an RGB or RGBA frame on a transparent canvas, which must have room for it.
    pub(super) fn placed(self, placement: Placement) -> Self {
        let width = placement.canvas_width;
        let height = placement.canvas_height;
        if self.width == width && self.height == height {
            return self;
        }
        let mut samples = vec![0; width as usize * height as usize * 4];
        let canvas_rows = samples.chunks_exact_mut(width as usize * 4);
        let frame_rows = self
            .samples
            .chunks_exact(self.width as usize * self.samples_per_pixel);
        for (canvas_row, frame_row) in canvas_rows.skip(placement.top as usize).zip(frame_rows) {
            let targets = canvas_row.chunks_exact_mut(4).skip(placement.left as usize);
            for (target, pixel) in targets.zip(frame_row.chunks_exact(self.samples_per_pixel)) {
                target[3] = u8::MAX;
                target[..pixel.len()].copy_from_slice(pixel);
            }
        }
        Self {
            width,
            height,
            samples_per_pixel: 4,
            samples,
        }
    }

    /// Makes the picture, with the file's ICC profile and Exif data.
    pub(super) fn into_picture(self, profile: Option<&[u8]>, exif: Option<&[u8]>) -> Picture {
        let channels = if self.samples_per_pixel < 3 { 1 } else { 3 };
        let mut color = self.samples;
        let mut alpha = None;
        if self.samples_per_pixel > usize::from(channels) {
            let opacities = take_alpha(&mut color, channels.into());
            let is_opaque = opacities.iter().all(|&opacity| opacity == u8::MAX);
            alpha = (!is_opaque).then_some(opacities);
        }
        let profile = profile.and_then(|profile| icc::usable(profile, channels));
        Picture {
            width: self.width,
            height: self.height,
            orientation: exif.and_then(exif::orientation).unwrap_or(exif::UPRIGHT),
            profile: profile.map(Box::from),
            data: Data::Pixels {
                color,
                channels,
                alpha,
            },
        }
    }
}

/// Removes the last sample of each pixel, and returns those. It works in place, since `samples` may be large.
fn take_alpha(samples: &mut Vec<u8>, channels: usize) -> Vec<u8> {
    let count = samples.len() / (channels + 1);
    let mut alpha = Vec::with_capacity(count);
    for pixel in 0..count {
        let start = pixel * (channels + 1);
        alpha.push(samples[start + channels]);
        for channel in 0..channels {
            samples[pixel * channels + channel] = samples[start + channel];
        }
    }
    samples.truncate(count * channels);
    samples.shrink_to_fit();
    alpha
}

pub(super) fn check_size(width: u32, height: u32) -> Result<(), String> {
    match u64::from(width) * u64::from(height) {
        1..=MOST_PIXELS => Ok(()),
        _ => Err(format!(
            "it is {width} × {height} pixels, and the limit is 64 megapixels"
        )),
    }
}

/// Checks the size of a GIF or a WebP, in which a few bytes can fill any canvas.
pub(super) fn check_size_for_file(width: u32, height: u32, file: &[u8]) -> Result<(), String> {
    /// The densest PNG holds this many pixels in a byte.
    const MOST_PIXELS_PER_BYTE: u64 = 8 * 1032;
    /// A placeholder in one colour may fill a screen, however small its file is.
    const ALWAYS_ALLOWED: u64 = 2 << 20;
    check_size(width, height)?;
    let allowed = ALWAYS_ALLOWED.max(file.len() as u64 * MOST_PIXELS_PER_BYTE);
    if u64::from(width) * u64::from(height) > allowed {
        return Err(format!(
            "its {} bytes are too few for {width} × {height} pixels",
            file.len()
        ));
    }
    Ok(())
}

/// Says why a file of this `format` cannot be shown, in its decoder's words.
pub(super) fn damaged(format: &str, reason: impl ToString) -> String {
    let reason = reason.to_string();
    format!("the {format} is damaged ({})", reason.trim_end_matches('.'))
}
