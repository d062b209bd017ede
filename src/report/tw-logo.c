/* SPDX-License-Identifier: MIT */

#include "report/tw-logo.h"

#include "base/tw-error.h"

#include <glib/gi18n.h>
#include <png.h>

#define PIXEL_LIMIT (40 * 1000 * 1000)

/* Over 300 dpi on the page, and small enough for a file that is saved after every edit. */
#define KEPT_WIDTH 800.0
#define KEPT_HEIGHT 300.0

typedef struct
{
  const guchar *data;
  gsize length;
} Input;

static cairo_status_t
on_read (void *user_data, guchar *data, guint length)
{
  Input *input = user_data;

  if (length > input->length)
    return CAIRO_STATUS_READ_ERROR;
  memcpy (data, input->data, length);
  *input = (Input){ input->data + length, input->length - length };
  return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t
on_write (void *output, const guchar *data, guint length)
{
  g_byte_array_append (output, data, length);
  return CAIRO_STATUS_SUCCESS;
}

/* Looks at the size first, as a small file can unpack to gigabytes. */
static cairo_surface_t *
decode (Input input, GError **error)
{
  png_image header = { .version = PNG_IMAGE_VERSION };
  gboolean is_png = png_image_begin_read_from_memory (&header, input.data, input.length) != 0;
  cairo_surface_t *picture;

  png_image_free (&header);
  if (is_png && (guint64) header.width * header.height > PIXEL_LIMIT)
    return tw_fail_null (error, TW_ERROR_INVALID,
                         _ ("The logo has %u×%u pixels, which is too many."), header.width,
                         header.height);

  picture = is_png ? cairo_image_surface_create_from_png_stream (on_read, &input) : NULL;
  if (picture != NULL && cairo_surface_status (picture) == CAIRO_STATUS_SUCCESS)
    return picture;
  g_clear_pointer (&picture, cairo_surface_destroy);
  return tw_fail_null (error, TW_ERROR_INVALID,
                       _ ("The logo is not a PNG picture, or is damaged."));
}

static cairo_surface_t *
shrink (cairo_surface_t *picture)
{
  int width = cairo_image_surface_get_width (picture);
  int height = cairo_image_surface_get_height (picture);
  double scale = MIN (1, MIN (KEPT_WIDTH / width, KEPT_HEIGHT / height));
  cairo_surface_t *small = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, MAX (1, (int) (width * scale)), MAX (1, (int) (height * scale)));
  cairo_t *cr = cairo_create (small);

  cairo_scale (cr, scale, scale);
  cairo_set_source_surface (cr, picture, 0, 0);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
  cairo_paint (cr);
  cairo_destroy (cr);
  return small;
}

/* Returns the value for TW_SITE_LOGO. */
char *
tw_logo_encode (GBytes *png, GError **error)
{
  g_autoptr (GByteArray) output = g_byte_array_new ();
  cairo_surface_t *picture;
  cairo_surface_t *small;

  g_return_val_if_fail (png != NULL, NULL);

  picture = decode ((Input){ g_bytes_get_data (png, NULL), g_bytes_get_size (png) }, error);
  if (picture == NULL)
    return NULL;

  small = shrink (picture);
  cairo_surface_write_to_png_stream (small, on_write, output);
  cairo_surface_destroy (small);
  cairo_surface_destroy (picture);
  return g_base64_encode (output->data, output->len);
}

/* Sets @logo to an ARGB32 surface for the caller to destroy, or to NULL if the site has none. */
gboolean
tw_logo_load (TwSite *site, cairo_surface_t **logo, GError **error)
{
  const char *text = tw_site_get_detail (site, TW_SITE_LOGO);
  gsize length = 0;
  g_autofree guchar *png = g_base64_decode (text, &length);
  cairo_surface_t *picture = *text != '\0' ? decode ((Input){ png, length }, error) : NULL;

  *logo = picture != NULL ? shrink (picture) : NULL;
  g_clear_pointer (&picture, cairo_surface_destroy);
  return *text == '\0' || *logo != NULL;
}
