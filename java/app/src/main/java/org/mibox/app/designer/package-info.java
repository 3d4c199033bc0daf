/** The server behind {@code mibox designer}. Its routes serve its own page only, and are no API. */
package org.mibox.app.designer;
