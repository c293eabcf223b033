//! Fonts, spacing and colours.

use eframe::egui::{self, Color32, FontFamily, FontId, TextStyle};

use crate::figures::font;
use crate::figures::palette::{Palette, Role};
use crate::files::settings::Theme;
use crate::mechanics::pass::finding::Severity;

pub(super) const BODY: f32 = 12.5;
pub(super) const SMALL: f32 = 11.0;
pub(super) const HEADLINE: f32 = 14.0;
pub(super) const CORNER: u8 = 4;

fn bold_family() -> FontFamily {
    FontFamily::Name("bold".into())
}

pub(super) fn font(size: f32, bold: bool) -> FontId {
    let family = if bold {
        bold_family()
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
    fonts
        .families
        .insert(bold_family(), vec!["bold".into(), "regular".into()]);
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
    style.spacing.item_spacing = egui::vec2(6.0, 4.0);
    style.spacing.button_padding = egui::vec2(7.0, 2.0);
    style.spacing.scroll = egui::style::ScrollStyle::solid();
    style.interaction.selectable_labels = false;
    style.spacing.scroll.fade.strength = 0.0;

    let visuals = &mut style.visuals;
    // A blinking cursor would wake the window twice a second.
    visuals.text_cursor.blink = false;
    let palette = palette_of(visuals);
    let ink = rgb(palette, Role::Ink);
    visuals.widgets.noninteractive.fg_stroke.color = ink;
    visuals.widgets.inactive.fg_stroke.color = ink;
    visuals.widgets.inactive.bg_stroke.width = 1.0;
    visuals.weak_text_color = Some(rgb(palette, Role::Faint));
    visuals.panel_fill = surface(palette, Surface::Sheet);
    visuals.window_fill = surface(palette, Surface::Sheet);
    visuals.extreme_bg_color = surface(palette, Surface::Sheet);
    visuals.hyperlink_color = rgb(palette, Role::Wanted);
    visuals.selection.bg_fill = surface(palette, Surface::Chosen);
    visuals.selection.stroke.color = rgb(palette, Role::Wanted);
    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke.color = rgb(palette, Role::Grid);
    widgets.inactive.weak_bg_fill = surface(palette, Surface::Control);
    // Of a scroll bar's handle and a tick's box.
    widgets.inactive.bg_fill = rgb(palette, Role::Grid);
    widgets.hovered.bg_fill = surface(palette, Surface::Edge);
    widgets.inactive.bg_stroke.color = surface(palette, Surface::Edge);
    widgets.hovered.weak_bg_fill = surface(palette, Surface::Chosen);
    widgets.hovered.bg_stroke.color = rgb(palette, Role::Wanted);
    for state in [
        &mut widgets.inactive,
        &mut widgets.hovered,
        &mut widgets.active,
        &mut widgets.open,
    ] {
        state.corner_radius = CORNER.into();
    }
}

/// What things are drawn on.
#[derive(Clone, Copy)]
pub(super) enum Surface {
    /// The menu and the tabs of the views.
    Bar,
    /// The inputs.
    Side,
    /// The results, and the inside of a field.
    Sheet,
    /// A button or a list at rest.
    Control,
    /// What is selected or pointed at.
    Chosen,
    /// The outline of a control.
    Edge,
}

fn surface(palette: Palette, surface: Surface) -> Color32 {
    let [light, dark]: [u32; 2] = match surface {
        Surface::Bar => [0xdfe4eb, 0x0e1013],
        Surface::Side => [0xf2f4f7, 0x22262c],
        Surface::Sheet => [0xffffff, 0x181b1f],
        Surface::Control => [0xf9fafb, 0x2e343c],
        Surface::Chosen => [0xd6e7fb, 0x1f3d60],
        Surface::Edge => [0xc3cad3, 0x48505a],
    };
    let hex = if palette == Palette::Dark {
        dark
    } else {
        light
    };
    let [_, red, green, blue] = hex.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

pub(super) fn fill(ui: &egui::Ui, of: Surface) -> Color32 {
    surface(palette_of(ui.visuals()), of)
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
