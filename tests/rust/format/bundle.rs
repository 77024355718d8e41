use proptest::prelude::*;
use tali_playground::format::program::TextFile;
use tali_playground::format::{bundle, listing};

use super::{seeded, text_screen};

#[test]
fn plain_source_is_neither_screens_nor_files() {
    let parts = bundle::split(": sq dup * ;");
    assert_eq!(
        (parts.start.as_str(), parts.has_screens),
        (": sq dup * ;", false)
    );
    assert_eq!(parts.files, []);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_file_comes_back_exactly(
        texts in prop::collection::vec(r"(\\ --- File x ---|\\ --- Screen 2 ---| |\n|é){0,8}", 0..4),
    ) {
        let file = |(number, text)| TextFile { name: format!("{number}.fs"), text };
        let files: Vec<TextFile> = texts.into_iter().enumerate().map(file).collect();
        let screens = listing::to_source(&[text_screen(1, "1 2")]).unwrap();
        let parts = bundle::split(&bundle::join(&screens, &files));
        prop_assert_eq!((parts.start, parts.has_screens, parts.files), (screens, true, files));
    }
}
