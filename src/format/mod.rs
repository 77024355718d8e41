//! Links, block files and source text.
