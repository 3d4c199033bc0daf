/** What built-in boxes tell the engine, so that it can spare fits. Not public API. */
package org.mibox.internal.fit;
