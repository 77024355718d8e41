; The block editor.
