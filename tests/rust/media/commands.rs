//! `tali run --png` and `--wav`.

use std::fs;
use std::io::Cursor;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use tali_playground::machine::media::picture::PALETTE;

fn tali_run(folder: &Path, source: &str, flags: &str) -> Output {
    fs::write(folder.join("program.fs"), source).unwrap();
    Command::new(env!("CARGO_BIN_EXE_tali"))
        .args(["run", "program.fs"])
        .args(flags.split(' '))
        .current_dir(folder)
        .stdin(Stdio::null())
        .output()
        .unwrap()
}

/// Rows of colour numbers.
fn read_png(path: &Path) -> Vec<Vec<usize>> {
    let decoder = png::Decoder::new(Cursor::new(fs::read(path).unwrap()));
    let mut reader = decoder.read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let line_size = reader.next_frame(&mut bytes).unwrap().line_size;
    let colour = |rgb: &[u8]| PALETTE.iter().position(|colour| colour == rgb).unwrap();
    let row = |row: &[u8]| row.chunks(3).map(colour).collect();
    bytes.chunks(line_size).map(row).collect()
}

#[test]
fn the_png_is_the_screen_with_or_without_its_border_however_the_run_ends() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, png) = (folder.path(), folder.path().join("a.png"));
    let scene = "require graphics.fs 5 border 2 ink 0 0 plot 7 ink 319 199 plot";

    assert!(tali_run(folder, scene, "--png a.png").status.success());
    let rows = read_png(&png);
    assert_eq!((rows[0].len(), rows.len()), (320, 200));
    assert_eq!([rows[0][0], rows[0][1], rows[199][319]], [2, 0, 7]);

    let endless = format!("{scene} : t begin frame again ; t");
    let flags = "--png a.png --png-border --max-cycles 20000000";
    assert_eq!(tali_run(folder, &endless, flags).status.code(), Some(3));
    let rows = read_png(&png);
    assert_eq!((rows[0].len(), rows.len()), (352, 232));
    assert_eq!([rows[15][16], rows[16][16], rows[215][335]], [5, 2, 7]);

    let refused = tali_run(folder, scene, "--png no/such.png");
    let message = String::from_utf8_lossy(&refused.stderr);
    assert!(!refused.status.success() && message.contains("no/such.png"));
}

#[test]
fn the_wav_has_the_pitch_and_the_length_played() {
    let folder = tempfile::tempdir().unwrap();
    let source = "require sound.fs 500 ms 440 1000 beep bye";
    assert!(
        tali_run(folder.path(), source, "--wav a.wav")
            .status
            .success()
    );
    let reader = hound::WavReader::open(folder.path().join("a.wav")).unwrap();
    assert_eq!(reader.spec().sample_rate, 44_100);
    let samples: Vec<i16> = reader.into_samples().map(Result::unwrap).collect();
    let (rest, note) = samples.split_at(22_050);
    assert!(rest.iter().all(|&sample| sample == 0));
    let rising = note[..44_100]
        .windows(2)
        .filter(|pair| pair[0] < 0 && pair[1] >= 0);
    assert!(rising.count().abs_diff(440) <= 1);
    assert!((44_100..55_000).contains(&note.len()));
}

#[test]
fn the_png_of_an_animation_that_is_cut_short_is_a_whole_frame() {
    let folder = tempfile::tempdir().unwrap();
    let source = "require graphics : t begin clg 5 ink 0 190 320 10 box frame again ; t";
    for cycles in [20_000_000, 20_100_000, 20_200_000] {
        let flags = format!("--png a.png --max-cycles {cycles}");
        tali_run(folder.path(), source, &flags);
        assert_eq!(read_png(&folder.path().join("a.png"))[199], [5; 320]);
    }
}

#[test]
fn the_wav_goes_on_to_the_end_of_a_tune() {
    let folder = tempfile::tempdir().unwrap();
    for (start, seconds) in [("play-tune", 4), ("loop-tune", 4), ("loop-tune 5000 ms", 8)] {
        let source = format!(r#"require arcade 1000 tune: t notes" a4 - c5 ." t 1 {start}"#);
        tali_run(folder.path(), &source, "--wav a.wav");
        let reader = hound::WavReader::open(folder.path().join("a.wav")).unwrap();
        assert_eq!(reader.duration() / 44_100, seconds, "{start}");
    }
}
