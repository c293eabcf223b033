//! The tables, charts and programs that the views draw, kept from frame to frame.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use super::shared::Shared;
use crate::text::Text;

/// A figure, with all that it was built from.
struct Built<I, F> {
    input: I,
    figure: Rc<F>,
}

/// One figure for each function or closure that builds one.
#[derive(Default)]
pub(in crate::ui) struct Figures {
    by_builder: HashMap<TypeId, Box<dyn Any>>,
    #[cfg(test)]
    pub builds: usize,
}

impl Figures {
    /// A figure of the handbook, which only the language and the units change.
    pub fn fixed<F: 'static>(&mut self, text: Text, build: impl Fn(Text) -> F + 'static) -> Rc<F> {
        self.kept(text, move |text| build(*text))
    }

    /// A figure of something built in, which `key` names.
    pub fn of_key<K: Copy + PartialEq + 'static, F: 'static>(
        &mut self,
        key: K,
        text: Text,
        build: impl Fn(K, Text) -> F + 'static,
    ) -> Rc<F> {
        self.kept((key, text), move |(key, text)| build(*key, *text))
    }

    /// A figure of a result.
    pub fn of<R: 'static, F: 'static>(
        &mut self,
        result: &Arc<R>,
        text: Text,
        build: impl Fn(&R, Text) -> F + 'static,
    ) -> Rc<F> {
        let input = (Shared(result.clone()), text);
        self.kept(input, move |(result, text)| build(&result.0, *text))
    }

    /// A figure of a result and of something that the user has chosen.
    pub fn of_choice<R: 'static, C: PartialEq + 'static, F: 'static>(
        &mut self,
        result: &Arc<R>,
        choice: C,
        text: Text,
        build: impl Fn(&R, &C, Text) -> F + 'static,
    ) -> Rc<F> {
        let input = (Shared(result.clone()), choice, text);
        self.kept(input, move |(result, choice, text)| {
            build(&result.0, choice, *text)
        })
    }

    fn kept<I, F, B>(&mut self, input: I, build: B) -> Rc<F>
    where
        I: PartialEq + 'static,
        F: 'static,
        B: Fn(&I) -> F + 'static,
    {
        const {
            assert!(
                size_of::<B>() == 0,
                "a captured value could change unnoticed"
            )
        };
        let builder = TypeId::of::<B>();
        if let Some(known) = self.by_builder.get(&builder)
            && let Some(built) = known.downcast_ref::<Built<I, F>>()
            && built.input == input
        {
            return built.figure.clone();
        }
        #[cfg(test)]
        {
            self.builds += 1;
        }
        let figure = Rc::new(build(&input));
        let built = Built {
            input,
            figure: figure.clone(),
        };
        self.by_builder.insert(builder, Box::new(built));
        figure
    }
}
