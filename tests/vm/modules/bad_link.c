// SPDX-License-Identifier: MIT OR GPL-2.0
/* Marks the first card's links as bad, as a driver does when DisplayPort link training fails. */
#include <drm/drm_connector.h>
#include <drm/drm_file.h>
#include <linux/fs.h>
#include <linux/module.h>

static int __init bad_link_init(void)
{
	struct file *card = filp_open("/dev/dri/card0", O_RDWR, 0);
	struct drm_connector_list_iter connectors;
	struct drm_connector *connector;

	if (IS_ERR(card))
		return PTR_ERR(card);

	const struct drm_file *client = card->private_data;

	drm_connector_list_iter_begin(client->minor->dev, &connectors);
	while ((connector = drm_connector_list_iter_next(&connectors)))
		drm_connector_set_link_status_property(connector, DRM_MODE_LINK_STATUS_BAD);
	drm_connector_list_iter_end(&connectors);
	return filp_close(card, NULL);
}

module_init(bad_link_init);
MODULE_DESCRIPTION("A display link that fails");
MODULE_LICENSE("Dual MIT/GPL");
