//! The built-in user guide, read from its Markdown into chapters of plain passages.

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use crate::text::Language;

#[derive(Default)]
pub(crate) struct Chapter {
    pub title: String,
    pub passages: Vec<Passage>,
}

pub(crate) enum Passage {
    Heading(Vec<Span>),
    Paragraph(Vec<Span>),
    /// An item of a list, after its number or its bullet.
    Item(String, Vec<Span>),
    /// The cells of one row of a table.
    Row(Vec<Vec<Span>>),
}

pub(crate) struct Span {
    pub words: String,
    pub is_bold: bool,
}

/// There is no guide in Kazakh, whose readers get the Russian one. The pictures are left out.
pub(crate) fn chapters(language: Language) -> Vec<Chapter> {
    let source = match language {
        Language::English => include_str!("../../docs/guide-en.md"),
        Language::Russian | Language::Kazakh => include_str!("../../docs/guide-ru.md"),
    };
    let mut reader = Reader::default();
    for event in Parser::new_ext(source, Options::ENABLE_TABLES) {
        reader.read(event);
    }
    reader.chapters
}

#[derive(Default)]
struct Reader {
    chapters: Vec<Chapter>,
    /// Of the passage or the cell that is being read.
    spans: Vec<Span>,
    cells: Vec<Vec<Span>>,
    is_bold: bool,
    is_in_picture: bool,
    /// The next item's, in a numbered list.
    number: Option<u64>,
}

impl Reader {
    fn read(&mut self, event: Event) {
        match event {
            Event::Text(words) | Event::Code(words) if !self.is_in_picture => self.add(&words),
            Event::SoftBreak => self.add(" "),
            Event::InlineHtml(tag) if &*tag == "<sub>" => self.add("_"),
            Event::Start(Tag::Strong | Tag::TableHead) => self.is_bold = true,
            Event::Start(Tag::Image { .. }) => self.is_in_picture = true,
            Event::Start(Tag::List(first)) => self.number = first,
            Event::End(tag) => self.end(tag),
            _ => {}
        }
    }

    fn add(&mut self, words: &str) {
        match self.spans.last_mut() {
            Some(last) if last.is_bold == self.is_bold => last.words.push_str(words),
            _ => self.spans.push(Span {
                words: words.into(),
                is_bold: self.is_bold,
            }),
        }
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Strong => self.is_bold = false,
            TagEnd::Image => self.is_in_picture = false,
            TagEnd::Heading(HeadingLevel::H1 | HeadingLevel::H2) => self.chapters.push(Chapter {
                title: self.spans.drain(..).map(|span| span.words).collect(),
                passages: Vec::new(),
            }),
            TagEnd::Heading(_) => self.close(Passage::Heading),
            TagEnd::Paragraph if !self.spans.is_empty() => self.close(Passage::Paragraph),
            TagEnd::Item => {
                let marker = self
                    .number
                    .map_or("•".into(), |number| format!("{number}."));
                self.number = self.number.map(|number| number + 1);
                self.close(|spans| Passage::Item(marker, spans));
            }
            TagEnd::TableCell => self.cells.push(std::mem::take(&mut self.spans)),
            TagEnd::TableHead | TagEnd::TableRow => {
                self.is_bold = false;
                let cells = std::mem::take(&mut self.cells);
                self.close(|_| Passage::Row(cells));
            }
            _ => {}
        }
    }

    fn close(&mut self, passage: impl FnOnce(Vec<Span>) -> Passage) {
        let passage = passage(std::mem::take(&mut self.spans));
        if let Some(chapter) = self.chapters.last_mut() {
            chapter.passages.push(passage);
        }
    }
}
