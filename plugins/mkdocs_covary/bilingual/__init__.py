"""The `bilingual` plugin: a book as an English, a Chinese and a side-by-side site, in one build."""
