/** Files that hold one class each, which their names or folders tell. */
package org.mibox.io.internal.format.trials;
