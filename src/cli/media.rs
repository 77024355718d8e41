//! What `tali run` can keep of the display and the sound: a PNG and a WAV file.

use std::io::Cursor;
use std::path::PathBuf;

use tali_playground::forth::Session;
use tali_playground::machine::media::synthesiser::Synthesiser;
use tali_playground::machine::media::{TICKS_PER_SECOND, VideoMemory, picture};

use crate::{Outcome, files, warn};

const SAMPLE_RATE: u32 = 44_100;
const LONGEST_MINUTES: usize = 10;
const SAMPLE_LIMIT: usize = LONGEST_MINUTES * 60 * SAMPLE_RATE as usize;
/// Notes that still sound when Forth ends get up to this many tenths of a second to fade.
const LONGEST_TAIL: usize = 30;

#[derive(clap::Args)]
pub struct Outputs {
    /// At the end, save the display's 320 by 200 pixels as a PNG file
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
    /// Put the display's border around the PNG, 16 pixels wide
    #[arg(long, requires = "png")]
    png_border: bool,
    /// At the end, save the first 10 minutes of sound as a WAV file
    #[arg(long, value_name = "FILE")]
    wav: Option<PathBuf>,
}

impl Outputs {
    pub fn are_wanted(&self) -> bool {
        self.png.is_some() || self.wav.is_some()
    }
}

pub struct MediaCapture<'a> {
    options: &'a Outputs,
    synthesiser: Synthesiser,
    samples: Vec<i16>,
}

impl<'a> MediaCapture<'a> {
    pub fn new(options: &'a Outputs) -> Self {
        MediaCapture {
            options,
            synthesiser: Synthesiser::new(SAMPLE_RATE),
            samples: Vec::new(),
        }
    }

    /// Takes the session's new sound. Call it each time the session has run.
    pub fn listen(&mut self, session: &mut Session) {
        for change in session.take_sound() {
            if self.options.wav.is_some() && self.samples.len() < SAMPLE_LIMIT {
                self.record_until(samples_in(change.time));
                self.synthesiser.schedule(change);
            }
        }
        if self.options.wav.is_some() && self.samples.len() < SAMPLE_LIMIT {
            for tune in session.take_tunes() {
                self.synthesiser.schedule_tune(tune);
            }
        }
    }

    pub fn save(mut self, session: &Session) -> Outcome {
        if let Some(path) = &self.options.png {
            let png = encode_png(session.shown_video(), self.options.png_border);
            files::replace(path, &png.map_err(files::about(path))?)?;
        }
        if let Some(path) = &self.options.wav {
            self.record_until(samples_in(session.machine().sound_time()));
            self.synthesiser.stop_looping();
            while self.synthesiser.is_playing_tune() && self.samples.len() < SAMPLE_LIMIT {
                self.record_until(self.samples.len() + SAMPLE_RATE as usize / 10);
            }
            for _ in 0..LONGEST_TAIL {
                if !self.synthesiser.is_silent() {
                    self.record_until(self.samples.len() + SAMPLE_RATE as usize / 10);
                }
            }
            let wav = encode_wav(&self.samples);
            files::replace(path, &wav.map_err(files::about(path))?)?;
            if self.samples.len() == SAMPLE_LIMIT {
                warn(files::about(path)(format!(
                    "cut at {LONGEST_MINUTES} minutes"
                )));
            }
        }
        Ok(())
    }

    fn record_until(&mut self, length: usize) {
        let mut samples = vec![0.0; length.min(SAMPLE_LIMIT).saturating_sub(self.samples.len())];
        self.synthesiser.render(&mut samples);
        let quantise = |sample: &f32| (sample * f32::from(i16::MAX)) as i16;
        self.samples.extend(samples.iter().map(quantise));
    }
}

fn samples_in(ticks: u64) -> usize {
    (ticks as f64 * f64::from(SAMPLE_RATE) / f64::from(TICKS_PER_SECOND)) as usize
}

fn encode_png(video: &VideoMemory, with_border: bool) -> Result<Vec<u8>, png::EncodingError> {
    let margin = if with_border { 0 } else { picture::BORDER };
    let (width, height) = (picture::WIDTH - 2 * margin, picture::HEIGHT - 2 * margin);
    let colours = picture::render(video);
    let rows = colours.chunks(picture::WIDTH).skip(margin).take(height);
    let pixels: Vec<u8> = rows
        .flat_map(|row| &row[margin..][..width])
        .flat_map(|&colour| picture::PALETTE[usize::from(colour)])
        .collect();

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    Ok(bytes)
}

fn encode_wav(samples: &[i16]) -> hound::Result<Vec<u8>> {
    let format = hound::WavSpec {
        channels: 1,
        sample_rate: SAMPLE_RATE,
        bits_per_sample: 16,
        sample_format: hound::SampleFormat::Int,
    };
    let mut bytes = Cursor::new(Vec::new());
    let mut writer = hound::WavWriter::new(&mut bytes, format)?;
    for &sample in samples {
        writer.write_sample(sample)?;
    }
    writer.finalize()?;
    Ok(bytes.into_inner())
}
