/* SPDX-License-Identifier: MIT */

#pragma once

#include "support/tw-driver.h"
#include "support/tw-test-cli.h"

/* A case runs once for each front end. Each operation is a helper that has the window's clicks and
 * the command side by side, so that the case makes its assertions only once. */

#define BACKLIGHT 0x0010
#define CONTRAST 0x0012
#define VOLUME 0x0062
#define COLUMNS 0x02D0
#define ROWS 0x02D1
#define POSITION 0x02D2
#define TILE_MATRIX 0x02D3

typedef enum
{
  IN_WINDOW,
  ON_COMMAND_LINE,
} TwFrontEnd;

/* A dry run is, in the window, a review that is closed without applying it. */
typedef enum
{
  DRY_RUN,
  FOR_REAL,
} TwIntent;

typedef struct
{
  const char *name;
  void (*run) (TwFrontEnd front_end, TwRig *rig);
  const char *commands; /* That it covers, with ", " between them. It must run each */
} TwParityCase;

/* Each list ends with a case that has no name. */
extern const TwParityCase tw_parity_addressing_cases[];
extern const TwParityCase tw_parity_color_cases[];
extern const TwParityCase tw_parity_control_cases[];
extern const TwParityCase tw_parity_health_cases[];
extern const TwParityCase tw_parity_preset_cases[];
extern const TwParityCase tw_parity_site_cases[];
extern const TwParityCase tw_parity_snapshot_cases[];
extern const TwParityCase tw_parity_wall_cases[];

void tw_parity_start (TwFrontEnd front_end, TwRig *rig);
void tw_parity_record_serials (TwRig *rig);

const TwRun *tw_parity_run (int status, const char *format, ...) G_GNUC_PRINTF (2, 3);
const char *tw_parity_compose (const char *command);
gboolean tw_parity_has_run (const char *command);
const char *tw_parity_get_option (TwIntent intent);
const char *tw_parity_get_changes (const TwRun *run);

void tw_parity_await (int status);
void tw_parity_select_all (void);
void tw_parity_refresh (void);
const char *tw_parity_await_review (void);
const char *tw_parity_review (TwIntent intent, const char *button);

const char *tw_parity_read (const char *name);
const char *tw_parity_read_site (void);
const char *tw_parity_pick (const char *kind, const char *keys);
const char *tw_parity_list_values (TwRig *rig, guint op_code);
guint tw_parity_count_writes (TwRig *rig);
void tw_parity_assert_saved (TwRig *rig);
