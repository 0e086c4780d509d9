//! Where markup starts and ends among other text. Of a web page only the tables are markup, so
//! that a grid in `<pre>` is read as plain text.

const HTML_TAGS: &str = "a article aside b blockquote body br button caption center code details \
    div em font footer form h1 h2 h3 h4 h5 h6 head header hr html i img input label li link main \
    meta na nav ol option p pre script section select small span strong style summary svg td \
    textarea title tr tt u ul";

#[derive(Debug)]
pub(crate) struct MarkupEnd {
    /// In lower case. A document with a declaration has none, and runs to the end of the input.
    root: Option<String>,
    depth: usize,
}

impl MarkupEnd {
    pub(crate) fn starting_with(line: &str) -> Option<Self> {
        if !line.contains('<') || line.starts_with(['#', '%', '/']) {
            return None;
        }
        if line.starts_with("<?xml") {
            return Some(Self {
                root: None,
                depth: 0,
            });
        }
        let line = line.to_ascii_lowercase();
        let root = if line.contains("<table") {
            "table"
        } else {
            tag_name(line.strip_prefix('<')?)
        };
        let is_root =
            root.starts_with(char::is_alphabetic) && !HTML_TAGS.split(' ').any(|tag| tag == root);
        is_root.then(|| Self {
            root: Some(root.to_owned()),
            depth: 0,
        })
    }

    /// Follows each line, the first too. Returns whether it closes the markup.
    pub(crate) fn ends_with(&mut self, line: &str) -> bool {
        let Some(root) = &self.root else {
            return false;
        };
        for tag in line.to_ascii_lowercase().split('<').skip(1) {
            if tag_name(tag) == root && !tag.trim_end().ends_with("/>") {
                self.depth += 1;
            } else if tag
                .strip_prefix('/')
                .is_some_and(|tag| tag_name(tag) == root)
            {
                self.depth = self.depth.saturating_sub(1);
            }
        }
        self.depth == 0
    }
}

/// `tag` is what follows a `<`.
fn tag_name(tag: &str) -> &str {
    tag.split(|c: char| c.is_whitespace() || c == '>' || c == '/')
        .next()
        .unwrap_or_default()
}
