//! Fonts, spacing and colours.

use crate::figures::font;
use crate::figures::palette::{Palette, Role};
use crate::files::settings::Theme;
use crate::mechanics::pass::finding::Severity;
use eframe::egui::{self, Color32, FontFamily, FontId, TextStyle};

pub(super) const BODY: f32 = 12.5;
pub(super) const SMALL: f32 = 11.0;

pub(super) fn font(size: f32, bold: bool) -> FontId {
    let family = if bold {
        FontFamily::Name("bold".into())
    } else {
        FontFamily::Proportional
    };
    FontId::new(size, family)
}

pub(super) fn install(context: &egui::Context) {
    context.set_fonts(fonts());
    context.all_styles_mut(adjust_style);
}

fn fonts() -> egui::FontDefinitions {
    let mut fonts = egui::FontDefinitions::empty();
    for (name, data) in [("regular", font::REGULAR), ("bold", font::BOLD)] {
        fonts
            .font_data
            .insert(name.into(), egui::FontData::from_static(data).into());
    }
    fonts
        .families
        .insert(FontFamily::Proportional, vec!["regular".into()]);
    fonts
        .families
        .insert(FontFamily::Monospace, vec!["regular".into()]);
    fonts.families.insert(
        font(BODY, true).family,
        vec!["bold".into(), "regular".into()],
    );
    fonts
}

fn adjust_style(style: &mut egui::Style) {
    style.text_styles.insert(TextStyle::Body, font(BODY, false));
    style
        .text_styles
        .insert(TextStyle::Button, font(BODY, false));
    style
        .text_styles
        .insert(TextStyle::Monospace, font(BODY, false));
    style
        .text_styles
        .insert(TextStyle::Small, font(SMALL, false));
    style.spacing.item_spacing = egui::vec2(6.0, 3.0);
    style.spacing.scroll = egui::style::ScrollStyle::solid();
    style.interaction.selectable_labels = false;

    let visuals = &mut style.visuals;
    // A blinking cursor would wake the window twice a second.
    visuals.text_cursor.blink = false;
    let palette = palette_of(visuals);
    let ink = rgb(palette, Role::Ink);
    visuals.widgets.noninteractive.fg_stroke.color = ink;
    visuals.widgets.inactive.fg_stroke.color = ink;
    visuals.widgets.inactive.bg_stroke = egui::Stroke::new(1.0, rgb(palette, Role::Grid));
    visuals.weak_text_color = Some(rgb(palette, Role::Faint));
}

pub(super) fn apply(context: &egui::Context, theme: Theme) {
    context.options_mut(|options| options.fallback_theme = egui::Theme::Light);
    context.set_theme(match theme {
        Theme::System => egui::ThemePreference::System,
        Theme::Light => egui::ThemePreference::Light,
        Theme::Dark => egui::ThemePreference::Dark,
    });
}

pub(super) fn palette_of(visuals: &egui::Visuals) -> Palette {
    if visuals.dark_mode {
        Palette::Dark
    } else {
        Palette::Light
    }
}

pub(super) fn rgb(palette: Palette, role: Role) -> Color32 {
    let [r, g, b] = palette.rgb(role);
    Color32::from_rgb(r, g, b)
}

pub(super) fn colour(ui: &egui::Ui, role: Role) -> Color32 {
    rgb(palette_of(ui.visuals()), role)
}

pub(super) fn role_of(severity: Severity) -> Role {
    match severity {
        Severity::Error => Role::Bad,
        Severity::Warning => Role::Warning,
        Severity::Note => Role::Faint,
    }
}
