//! Turning Keykin's spans and events into lines, for the file and for `--verbose`.

use std::fmt::{self, Write};
use std::time::Instant;

use tracing::field::{Field, Visit};
use tracing::span::{Attributes, Id};
use tracing::{Event, Level, Subscriber};
use tracing_subscriber::layer::{Context, SubscriberExt};
use tracing_subscriber::registry::{LookupSpan, Scope};
use tracing_subscriber::{Layer, Registry, filter::filter_fn};

use crate::{Loggable, PROGRAM, Program, TARGET, file, line, panics, span::PRACTICE};

/// Starts the log of this process, panics included. `verbose` is given every line, those of the level debug too.
///
/// Nothing is written to disk until [`file::keep_in`] has named a home and there is a line for it.
pub fn start(program: Program, verbose: Option<fn(&str)>) {
    let level = if verbose.is_some() { Level::DEBUG } else { Level::INFO };
    // Dependencies log addresses, URLs and keys, so only Keykin's own macros are heard.
    let own = filter_fn(move |event| event.target() == TARGET && *event.level() <= level).with_max_level_hint(level);
    if tracing::subscriber::set_global_default(Registry::default().with(Lines { verbose }).with(own)).is_ok() {
        let _ = PROGRAM.set(program);
        panics::log_each();
    }
}

struct Lines {
    verbose: Option<fn(&str)>,
}

/// The message, then ` name=value` for each other field.
#[derive(Default)]
struct Fields(String);

impl Visit for Fields {
    fn record_str(&mut self, field: &Field, value: &str) {
        self.record_debug(field, &format_args!("{value}"));
    }

    fn record_debug(&mut self, field: &Field, value: &dyn fmt::Debug) {
        let _ = match field.name() {
            "message" => write!(self.0, "{value:?}"),
            name => write!(self.0, " {name}={value:?}"),
        };
    }
}

struct OpenSpan {
    /// It reads like `provider{chain_id=1}: `.
    label: String,
    began: Instant,
}

fn labels<'a>(scope: Scope<'a, impl LookupSpan<'a>>) -> String {
    scope.from_root().filter_map(|span| Some(span.extensions().get::<OpenSpan>()?.label.clone())).collect()
}

impl<S: Subscriber + for<'a> LookupSpan<'a>> Layer<S> for Lines {
    fn on_new_span(&self, attributes: &Attributes<'_>, id: &Id, context: Context<'_, S>) {
        let Some(span) = context.span(id) else { return };
        let mut fields = Fields::default();
        attributes.record(&mut fields);
        let label = match fields.0.trim_start() {
            "" => format!("{}: ", span.name()),
            fields => format!("{}{{{fields}}}: ", span.name()),
        };
        span.extensions_mut().insert(OpenSpan { label, began: Instant::now() });
    }

    fn on_event(&self, event: &Event<'_>, context: Context<'_, S>) {
        let (level, spans) = (*event.metadata().level(), || context.event_scope(event));
        let mut text = Fields(spans().map(labels).unwrap_or_default());
        event.record(&mut text);
        let is_practice = spans().into_iter().flatten().any(|span| span.name() == PRACTICE);
        if level <= Level::INFO && (!is_practice || event.metadata().name() == panics::PANIC) {
            file::write(level, &text.0);
        }
        if let Some(print) = self.verbose {
            print(&line::compose(level, &text.0));
        }
    }

    fn on_close(&self, id: Id, context: Context<'_, S>) {
        let Some((print, span)) = self.verbose.and_then(|print| Some((print, context.span(&id)?))) else { return };
        let elapsed = span.extensions().get::<OpenSpan>().map(|open| open.began.elapsed());
        print(&line::compose(Level::DEBUG, &format!("{}Ended. elapsed={}", labels(span.scope()), elapsed.to_log())));
    }
}
