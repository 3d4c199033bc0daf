/** Where a live signal comes from, and where decisions go. */
package org.mibox.core.live;
