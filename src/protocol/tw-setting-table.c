/* SPDX-License-Identifier: MIT */

#include "protocol/tw-setting.h"

#include <glib/gi18n.h>

/* The tables read best with one row to a line. */
/* clang-format off */

#define CHOICE(number, text, words) { .code = (number), .name = (text), .label = (words) }
#define END { .name = NULL }

static const TwChoice off_0_on_1[] = { CHOICE (0, "off", N_("Off")), CHOICE (1, "on", N_("On")), END };
static const TwChoice off_1_on_2[] = { CHOICE (1, "off", N_("Off")), CHOICE (2, "on", N_("On")), END };
static const TwChoice on_1_off_2[] = { CHOICE (2, "off", N_("Off")), CHOICE (1, "on", N_("On")), END };

static const TwChoice power_states[] = {
  CHOICE (1, "on", N_("On")),
  { .code = 2, .name = "standby", .label = N_("Standby"), .read_only = TRUE },
  { .code = 3, .name = "suspend", .label = N_("Suspend"), .read_only = TRUE },
  CHOICE (4, "off", N_("Off")),
  END
};

static const TwChoice power_save_modes[] = {
  { .code = 0, .name = "auto-power-save", .label = N_("Auto power save"),
    .explanation = N_("Sleeps when the signal is lost, and wakes when it returns") },
  { .code = 1, .name = "auto-standby", .label = N_("Auto standby"), .needs = TW_FEATURE_AUTO_STANDBY,
    .explanation = N_("Turns off when the signal is lost, and stays off when it returns") },
  { .code = 2, .name = "off", .label = N_("Off"),
    .explanation = N_("Stays on, with or without a signal") },
  END
};

static const TwChoice inputs[] = {
  CHOICE (0x11, "hdmi1", "HDMI 1"), CHOICE (0x12, "hdmi2", "HDMI 2"),
  CHOICE (0x82, "hdmi3", "HDMI 3"), CHOICE (0x83, "hdmi4", "HDMI 4"),
  CHOICE (0x0F, "dp1", "DisplayPort 1"), CHOICE (0x10, "dp2", "DisplayPort 2"),
  CHOICE (0x80, "dp3", "DisplayPort 3"), CHOICE (0x03, "dvi", "DVI"), CHOICE (0x04, "dvi2", "DVI 2"),
  CHOICE (0x01, "vga", "VGA"), CHOICE (0x02, "rgb-hv", "RGB/HV"), CHOICE (0x05, "video", N_("Video")),
  CHOICE (0x07, "s-video", "S-Video"), CHOICE (0x0C, "component", N_("Component")),
  CHOICE (0x0D, "option", N_("Option slot")), CHOICE (0x87, "media-player", N_("Media player")),
  CHOICE (0x88, "compute-module", N_("Compute module")),
  END
};

static const TwChoice input_detection[] = {
  CHOICE (0, "first", N_("First signal")), CHOICE (1, "last", N_("Last signal")),
  CHOICE (2, "none", N_("None")), CHOICE (3, "video", N_("Video")), CHOICE (4, "custom", N_("Custom")),
  END
};

static const TwChoice picture_modes[] = {
  CHOICE (1, "srgb", "sRGB"), CHOICE (3, "high-bright", N_("High bright")),
  CHOICE (4, "standard", N_("Standard")), CHOICE (5, "cinema", N_("Cinema")),
  CHOICE (8, "custom1", N_("Custom 1")), CHOICE (9, "custom2", N_("Custom 2")),
  CHOICE (13, "sve1", "SVE-1"), CHOICE (14, "sve2", "SVE-2"), CHOICE (15, "sve3", "SVE-3"),
  CHOICE (16, "sve4", "SVE-4"), CHOICE (17, "sve5", "SVE-5"),
  CHOICE (28, "retail", N_("Retail")), CHOICE (29, "conferencing", N_("Conferencing")),
  CHOICE (30, "transportation", N_("Transportation")), CHOICE (31, "native", N_("Native")),
  END
};

static const TwChoice gammas[] = {
  CHOICE (1, "native", N_("Native")), CHOICE (4, "gamma-2.2", "2.2"), CHOICE (8, "gamma-2.4", "2.4"),
  CHOICE (7, "s-curve", N_("S curve")), CHOICE (5, "dicom", "DICOM"),
  CHOICE (6, "programmable", N_("Programmable")), CHOICE (9, "custom", N_("Custom")),
  CHOICE (11, "srgb", "sRGB"), CHOICE (12, "l-star", "L*"), CHOICE (15, "bt1886", "BT.1886"),
  END
};

static const TwChoice aspects[] = {
  CHOICE (1, "normal", N_("Normal")), CHOICE (2, "full", N_("Full")), CHOICE (3, "wide", N_("Wide")),
  CHOICE (4, "zoom", N_("Zoom")), CHOICE (6, "dynamic", N_("Dynamic")), CHOICE (7, "one-to-one", "1:1"),
  END
};

static const TwChoice overscan[] = {
  CHOICE (1, "off", N_("Off")), CHOICE (2, "on", N_("On")), CHOICE (3, "auto", N_("Automatic")), END
};

static const TwChoice flips[] = {
  CHOICE (1, "none", N_("None")), CHOICE (2, "horizontal", N_("Horizontal")),
  CHOICE (3, "vertical", N_("Vertical")), CHOICE (4, "rotate", N_("Rotate 180°")),
  END
};

static const TwChoice auto_brightness[] = {
  CHOICE (0, "off", N_("Off")), CHOICE (1, "mode1", N_("Mode 1")), CHOICE (2, "mode2", N_("Mode 2")), END
};

static const TwChoice light_sensing[] = {
  CHOICE (1, "off", N_("Off")), CHOICE (2, "mode1", N_("Mode 1")), CHOICE (3, "mode2", N_("Mode 2")), END
};

static const TwChoice tile_memories[] = {
  CHOICE (1, "common", N_("Common")), CHOICE (2, "per-input", N_("Per input")), END
};

static const TwChoice none_auto_manual[] = {
  CHOICE (1, "none", N_("None")), CHOICE (2, "auto", N_("Automatic")), CHOICE (3, "manual", N_("Manual")), END
};

static const TwChoice standby_modes[] = { CHOICE (1, "normal", N_("Normal")), CHOICE (2, "eco", "ECO"), END };

static const TwChoice human_sensing[] = {
  CHOICE (1, "off", N_("Off")), CHOICE (2, "auto-off", N_("Auto off")), CHOICE (4, "custom", N_("Custom")), END
};

static const TwChoice control_ports[] = { CHOICE (1, "serial", "RS-232C"), CHOICE (2, "lan", "LAN"), END };

static const TwChoice ir_modes[] = {
  CHOICE (1, "normal", N_("Normal")), CHOICE (2, "primary", N_("Primary")),
  CHOICE (3, "secondary", N_("Secondary")), CHOICE (4, "locked", N_("Locked")),
  END
};

static const TwChoice locks_from_0[] = {
  CHOICE (0, "unlocked", N_("Unlocked")), CHOICE (1, "locked", N_("Locked")), END
};

static const TwChoice locks_from_1[] = {
  CHOICE (1, "unlocked", N_("Unlocked")), CHOICE (2, "locked", N_("Locked")), END
};

static const TwChoice languages[] = {
  CHOICE (1, "english", N_("English")), CHOICE (2, "german", N_("German")),
  CHOICE (3, "french", N_("French")), CHOICE (4, "spanish", N_("Spanish")),
  CHOICE (5, "japanese", N_("Japanese")), CHOICE (6, "italian", N_("Italian")),
  CHOICE (7, "swedish", N_("Swedish")), CHOICE (9, "russian", N_("Russian")),
  CHOICE (14, "chinese", N_("Chinese")),
  END
};

static const TwChoice fan_modes[] = { CHOICE (1, "auto", N_("Automatic")), CHOICE (2, "on", N_("On")), END };
static const TwChoice fan_speeds[] = { CHOICE (1, "high", N_("High")), CHOICE (2, "low", N_("Low")), END };

static const TwChoice fan_states[] = {
  CHOICE (0, "off", N_("Off")), CHOICE (1, "on", N_("On")), CHOICE (2, "fault", N_("Fault")), END
};

static const TwChoice factory_reset[] = { CHOICE (1, "all", N_("Everything")), END };

static const TwChoice menu_resets[] = {
  CHOICE (2, "picture", N_("Picture")), CHOICE (3, "adjust", N_("Geometry")),
  CHOICE (4, "audio", N_("Audio")), CHOICE (5, "schedule", N_("Schedule")),
  CHOICE (7, "osd", N_("On Screen")), CHOICE (8, "multi-display", N_("Multi display")),
  CHOICE (1, "all", N_("Everything")),
  END
};

#define ROW(group_, name_, label_, ...) \
  { .group = TW_GROUP_##group_, .name = (name_), .label = (label_), __VA_ARGS__ }
#define LEVEL(op_code, top) .code = (op_code), .maximum = (top), .flags = TW_SETTING_LEVEL
#define TILE(op_code) .code = (op_code), .needs = TW_FEATURE_TILE_MATRIX
#define TEST(op_code) .code = (op_code), .flags = TW_SETTING_TRANSIENT
#define POWER_SAVE_TIME(read_index, feature) .access = TW_ACCESS_POWER_SAVE, .code = (read_index), \
  .unit = TW_UNIT_FIVE_SECONDS, .minimum = 0x01, .maximum = 0x78, .needs = (feature)
#define MEASURED (TW_SETTING_READ_ONLY | TW_SETTING_TRANSIENT)
#define SENSOR(number) .access = TW_ACCESS_SELECTED, .code = 0x0279, .index = (number), \
  .unit = TW_UNIT_HALF_CELSIUS, .maximum = G_MAXINT16, .flags = MEASURED
#define FAN(number) .access = TW_ACCESS_SELECTED, .code = 0x027B, .index = (number), \
  .choices = fan_states, .flags = MEASURED
#define HOURS(op_code) .code = (op_code), .unit = TW_UNIT_HALF_HOUR, .maximum = G_MAXUINT16, .flags = MEASURED
#define SLOT(number) .access = TW_ACCESS_SCHEDULE, .index = (number) - 1
#define RESET (TW_SETTING_RESETS | TW_SETTING_WRITE_ONLY | TW_SETTING_TRANSIENT)

/* Plans write in this order, so a setting stands after those that it depends on: the input
 * before all that a display keeps per input, a mode before its values, and the locks last. */
static const TwSetting settings[] = {
  ROW (INFORMATION, "model", N_("Model"), .access = TW_ACCESS_HEX_TEXT, .code = 0xC217, .flags = TW_SETTING_READ_ONLY),
  ROW (INFORMATION, "serial", N_("Serial number"), .access = TW_ACCESS_HEX_TEXT, .code = 0xC216, .flags = TW_SETTING_READ_ONLY | TW_SETTING_INDIVIDUAL),
  ROW (INFORMATION, "firmware", N_("Firmware"), .access = TW_ACCESS_FIRMWARE, .flags = TW_SETTING_READ_ONLY),
  ROW (INFORMATION, "mac", N_("MAC address"), .access = TW_ACCESS_MAC, .flags = TW_SETTING_READ_ONLY | TW_SETTING_INDIVIDUAL),
  ROW (INFORMATION, "diagnosis", N_("Self-diagnosis"), .access = TW_ACCESS_DIAGNOSIS, .flags = MEASURED),
  ROW (INFORMATION, "signal", N_("Signal"), .access = TW_ACCESS_SIGNAL, .flags = MEASURED),
  ROW (INFORMATION, "hours-on", N_("Hours on"), HOURS (0x00FF)),
  ROW (INFORMATION, "hours-total", N_("Total hours"), HOURS (0x00FA)),

  ROW (POWER, "power", N_("Power"), .access = TW_ACCESS_POWER, .choices = power_states, .flags = TW_SETTING_TRANSIENT | TW_SETTING_WHILE_OFF),
  ROW (POWER, "power-save-mode", N_("Power save mode"), .access = TW_ACCESS_POWER_SAVE, .code = 0x00, .choices = power_save_modes, .needs = TW_FEATURE_POWER_SAVE_MODE),
  ROW (POWER, "auto-standby-time", N_("Auto standby time"), POWER_SAVE_TIME (0x04, TW_FEATURE_AUTO_STANDBY)),
  ROW (POWER, "auto-power-save-time", N_("Auto power save time"), POWER_SAVE_TIME (0x02, TW_FEATURE_AUTO_POWER_SAVE_TIME)),
  ROW (POWER, "power-save", N_("Power save"), .code = 0x00E1, .choices = off_0_on_1),
  ROW (POWER, "power-on-delay", N_("Power-on delay"), .code = 0x02D8, .unit = TW_UNIT_SECOND, .maximum = 50, .flags = TW_SETTING_INDIVIDUAL),
  ROW (POWER, "delay-follows-id", N_("Delay follows monitor ID"), .code = 0x10BC, .choices = off_1_on_2),
  ROW (POWER, "off-timer", N_("Off timer"), .code = 0x022B, .unit = TW_UNIT_HOUR, .maximum = 24, .flags = TW_SETTING_TRANSIENT),
  ROW (POWER, "standby-mode", N_("Standby mode"), .code = 0x029A, .choices = standby_modes, .flags = TW_SETTING_CUTS_LINK),
  ROW (POWER, "quick-start", N_("Quick start"), .code = 0x11EA, .choices = off_1_on_2),
  ROW (POWER, "human-sensing", N_("Human sensing"), .code = 0x1075, .choices = human_sensing),
  ROW (POWER, "power-led", N_("Power LED"), .code = 0x02BE, .choices = on_1_off_2),

  ROW (INPUT, "input", N_("Input"), .code = 0x0060, .choices = inputs, .flags = TW_SETTING_WHILE_OFF),
  ROW (INPUT, "input-detect", N_("Input detection"), .code = 0x0240, .choices = input_detection),

  ROW (PICTURE, "picture-mode", N_("Picture mode"), .code = 0x021A, .choices = picture_modes),
  ROW (PICTURE, "auto-brightness", N_("Auto brightness"), .code = 0x022D, .choices = auto_brightness),
  ROW (PICTURE, "room-light-sensing", N_("Room light sensing"), .code = 0x10C8, .choices = light_sensing),
  ROW (PICTURE, "gamma", N_("Gamma"), .code = 0x0268, .choices = gammas),
  ROW (PICTURE, "backlight", N_("Backlight"), LEVEL (0x0010, 100)),
  ROW (PICTURE, "contrast", N_("Contrast"), LEVEL (0x0012, 100)),
  ROW (PICTURE, "black-level", N_("Black level"), LEVEL (0x0092, 100)),
  ROW (PICTURE, "sharpness", N_("Sharpness"), LEVEL (0x008C, 100)),
  ROW (PICTURE, "color-temperature", N_("Color temperature"), LEVEL (0x0054, 75), .unit = TW_UNIT_HUNDRED_KELVIN),
  ROW (PICTURE, "red-gain", N_("Red gain"), LEVEL (0x0016, 255)),
  ROW (PICTURE, "green-gain", N_("Green gain"), LEVEL (0x0018, 255)),
  ROW (PICTURE, "blue-gain", N_("Blue gain"), LEVEL (0x001A, 255)),
  ROW (PICTURE, "aspect", N_("Aspect"), .code = 0x0270, .choices = aspects),
  ROW (PICTURE, "overscan", N_("Overscan"), .code = 0x02E3, .choices = overscan),
  ROW (PICTURE, "flip", N_("Image flip"), .code = 0x02D7, .choices = flips, .flags = TW_SETTING_INDIVIDUAL),
  ROW (PICTURE, "picture-mute", N_("Picture mute"), TEST (0x10B6), .choices = on_1_off_2),

  ROW (AUDIO, "volume", N_("Volume"), LEVEL (0x0062, 100)),
  ROW (AUDIO, "mute", N_("Mute"), .code = 0x008D, .choices = on_1_off_2),

  ROW (TILE_MATRIX, "tile-memory", N_("Tile matrix memory"), TILE (0x104A), .choices = tile_memories),
  ROW (TILE_MATRIX, "tile-columns", N_("Tile columns"), TILE (0x02D0), .minimum = 1, .maximum = 10),
  ROW (TILE_MATRIX, "tile-rows", N_("Tile rows"), TILE (0x02D1), .minimum = 1, .maximum = 10),
  ROW (TILE_MATRIX, "tile-position", N_("Tile position"), TILE (0x02D2), .minimum = 1, .maximum = 100, .flags = TW_SETTING_INDIVIDUAL),
  ROW (TILE_MATRIX, "bezel-compensation", N_("Bezel compensation"), TILE (0x02D5), .choices = off_1_on_2),
  ROW (TILE_MATRIX, "tile-matrix", N_("Tile matrix"), TILE (0x02D3), .choices = off_1_on_2),
  ROW (TILE_MATRIX, "bezel-width", N_("Bezel width"), TILE (0x1196), .maximum = G_MAXUINT16),
  ROW (TILE_MATRIX, "bezel-height", N_("Bezel height"), TILE (0x1197), .maximum = G_MAXUINT16),
  ROW (TILE_MATRIX, "bezel-offset-x", N_("Horizontal bezel offset"), TILE (0x1198), .maximum = G_MAXUINT16),
  ROW (TILE_MATRIX, "bezel-offset-y", N_("Vertical bezel offset"), TILE (0x1199), .maximum = G_MAXUINT16),
  ROW (TILE_MATRIX, "frame-compensation", N_("Frame compensation"), TILE (0x1101), .choices = none_auto_manual),
  ROW (TILE_MATRIX, "frame-compensation-auto", N_("Automatic frame compensation"), TILE (0x1102), .maximum = 200),
  ROW (TILE_MATRIX, "frame-compensation-manual", N_("Manual frame compensation"), TILE (0x1103), .maximum = 200),
  ROW (TILE_MATRIX, "scan-reverse", N_("Scan reverse"), TILE (0x1104), .choices = none_auto_manual),
  ROW (TILE_MATRIX, "scan-reverse-manual", N_("Manual scan reverse"), TILE (0x1105), .choices = off_1_on_2),

  ROW (CONTROL, "monitor-id", N_("Monitor ID"), .code = 0x023E, .minimum = 1, .maximum = 100, .flags = TW_SETTING_CUTS_LINK | TW_SETTING_INDIVIDUAL),
  ROW (CONTROL, "groups", N_("Groups (A is 1, B is 2, C is 4, …)"), .code = 0x107F, .maximum = 0x3FF),
  ROW (CONTROL, "control-port", N_("Control port"), .code = 0x103E, .choices = control_ports, .flags = TW_SETTING_CUTS_LINK),
  ROW (CONTROL, "lan-power", N_("LAN Power"), .code = 0x10D3, .choices = off_1_on_2, .flags = TW_SETTING_CUTS_LINK),
  ROW (CONTROL, "command-transfer", N_("Command transfer"), .code = 0x114F, .choices = off_1_on_2),

  /* 0 is off, 1 on, and 3 to 10 the seconds that it shows for, as the model has it. */
  ROW (ON_SCREEN, "information-osd", N_("Information OSD"), .code = 0x023D, .maximum = 10),
  ROW (ON_SCREEN, "language", N_("Menu language"), .code = 0x0068, .choices = languages),
  ROW (ON_SCREEN, "show-id", N_("Show monitor ID"), TEST (0x1095), .choices = off_0_on_1),
  ROW (ON_SCREEN, "test-color", N_("Test color"), TEST (0x02C3), .choices = off_1_on_2),
  ROW (ON_SCREEN, "test-red", N_("Test color red"), TEST (0x103A), .maximum = 255),
  ROW (ON_SCREEN, "test-green", N_("Test color green"), TEST (0x103B), .maximum = 255),
  ROW (ON_SCREEN, "test-blue", N_("Test color blue"), TEST (0x103C), .maximum = 255),
  ROW (ON_SCREEN, "sve-test-color", N_("SpectraView test color"), TEST (0x02C8), .choices = off_1_on_2),
  ROW (ON_SCREEN, "sve-test-red", N_("SpectraView test red"), TEST (0x1192), .maximum = 255),
  ROW (ON_SCREEN, "sve-test-green", N_("SpectraView test green"), TEST (0x1193), .maximum = 255),
  ROW (ON_SCREEN, "sve-test-blue", N_("SpectraView test blue"), TEST (0x1194), .maximum = 255),

  ROW (COOLING, "fan-mode", N_("Fan mode"), .code = 0x027D, .choices = fan_modes),
  ROW (COOLING, "fan-speed", N_("Fan speed"), .code = 0x103F, .choices = fan_speeds),
  ROW (COOLING, "temperature-1", N_("Temperature 1"), SENSOR (1)),
  ROW (COOLING, "temperature-2", N_("Temperature 2"), SENSOR (2)),
  ROW (COOLING, "temperature-3", N_("Temperature 3"), SENSOR (3)),
  ROW (COOLING, "fan-1", N_("Fan 1"), FAN (1)),
  ROW (COOLING, "fan-2", N_("Fan 2"), FAN (2)),
  ROW (COOLING, "fan-3", N_("Fan 3"), FAN (3)),

  ROW (TIME, "clock", N_("Clock"), .access = TW_ACCESS_CLOCK, .flags = TW_SETTING_TRANSIENT),
  ROW (TIME, "schedule-1", N_("Schedule 1"), SLOT (1)),
  ROW (TIME, "schedule-2", N_("Schedule 2"), SLOT (2)),
  ROW (TIME, "schedule-3", N_("Schedule 3"), SLOT (3)),
  ROW (TIME, "schedule-4", N_("Schedule 4"), SLOT (4)),
  ROW (TIME, "schedule-5", N_("Schedule 5"), SLOT (5)),
  ROW (TIME, "schedule-6", N_("Schedule 6"), SLOT (6)),
  ROW (TIME, "schedule-7", N_("Schedule 7"), SLOT (7)),
  ROW (TIME, "schedule-8", N_("Schedule 8"), SLOT (8)),
  ROW (TIME, "schedule-9", N_("Schedule 9"), SLOT (9)),
  ROW (TIME, "schedule-10", N_("Schedule 10"), SLOT (10)),
  ROW (TIME, "schedule-11", N_("Schedule 11"), SLOT (11)),
  ROW (TIME, "schedule-12", N_("Schedule 12"), SLOT (12)),
  ROW (TIME, "schedule-13", N_("Schedule 13"), SLOT (13)),
  ROW (TIME, "schedule-14", N_("Schedule 14"), SLOT (14)),

  /* Each lock has an older and a newer op code. */
  ROW (LOCKS, "ir-control", N_("IR control"), .code = 0x023F, .choices = ir_modes),
  ROW (LOCKS, "ir-lock", N_("IR lock"), .code = 0x10D4, .choices = locks_from_1),
  ROW (LOCKS, "key-control", N_("Key control"), .code = 0x00FB, .choices = locks_from_0),
  ROW (LOCKS, "key-lock", N_("Key lock"), .code = 0x116A, .choices = locks_from_1),

  ROW (RESET, "menu-reset", N_("Reset a menu"), .code = 0x02CB, .choices = menu_resets, .flags = RESET),
  ROW (RESET, "factory-reset", N_("Factory reset"), .code = 0x0004, .choices = factory_reset, .flags = RESET),
};

/* clang-format on */

const TwSetting *
tw_settings_list (guint *n_settings)
{
  *n_settings = G_N_ELEMENTS (settings);
  return settings;
}
