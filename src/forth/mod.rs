//! Forth, as the host sees it.
