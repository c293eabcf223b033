//! Fonts, spacing and colours.

use crate::figures::font;
use crate::figures::palette::{Palette, Role};
use crate::files::settings::Theme;
use crate::mechanics::pass::finding::Severity;
use eframe::egui::{self, Color32, FontFamily, FontId, TextStyle};

pub(super) const BODY: f32 = 12.5;
pub(super) const SMALL: f32 = 11.0;

pub(super) fn font(size: f32, bold: bool) -> FontId {
    FontId::new(size, if bold { FontFamily::Name("bold".into()) } else { FontFamily::Proportional })
}

pub(super) fn install(context: &egui::Context) {
    let mut fonts = egui::FontDefinitions::empty();
    for (name, data) in [("regular", font::REGULAR), ("bold", font::BOLD)] {
        fonts.font_data.insert(name.into(), egui::FontData::from_static(data).into());
    }
    fonts.families.insert(FontFamily::Proportional, vec!["regular".into()]);
    fonts.families.insert(FontFamily::Monospace, vec!["regular".into()]);
    fonts.families.insert(font(BODY, true).family, vec!["bold".into(), "regular".into()]);
    context.set_fonts(fonts);
    context.all_styles_mut(|style| {
        for (kind, size) in [
            (TextStyle::Body, BODY),
            (TextStyle::Button, BODY),
            (TextStyle::Monospace, BODY),
            (TextStyle::Small, SMALL),
        ] {
            style.text_styles.insert(kind, font(size, false));
        }
        style.spacing.item_spacing = egui::vec2(6.0, 3.0);
        style.spacing.scroll = egui::style::ScrollStyle::solid();
        style.interaction.selectable_labels = false;
        // A blinking cursor would wake the window twice a second.
        style.visuals.text_cursor.blink = false;
        let palette = if style.visuals.dark_mode { Palette::Dark } else { Palette::Light };
        let (visuals, ink) = (&mut style.visuals, rgb(palette, Role::Ink));
        visuals.widgets.noninteractive.fg_stroke.color = ink;
        visuals.widgets.inactive.fg_stroke.color = ink;
        visuals.widgets.inactive.bg_stroke = egui::Stroke::new(1.0, rgb(palette, Role::Grid));
        visuals.weak_text_color = Some(rgb(palette, Role::Faint));
    });
}

pub(super) fn apply(context: &egui::Context, theme: Theme) {
    context.options_mut(|options| options.fallback_theme = egui::Theme::Light);
    context.set_theme(match theme {
        Theme::System => egui::ThemePreference::System,
        Theme::Light => egui::ThemePreference::Light,
        Theme::Dark => egui::ThemePreference::Dark,
    });
}

fn rgb(palette: Palette, role: Role) -> Color32 {
    let [r, g, b] = palette.rgb(role);
    Color32::from_rgb(r, g, b)
}

pub(super) fn colour(ui: &egui::Ui, role: Role) -> Color32 {
    rgb(if ui.visuals().dark_mode { Palette::Dark } else { Palette::Light }, role)
}

pub(super) fn role_of(severity: Severity) -> Role {
    [Role::Bad, Role::Warning, Role::Faint][severity as usize]
}
