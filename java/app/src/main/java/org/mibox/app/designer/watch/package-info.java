/** Shows what flows through a link of the canvas, beside the decoder and never in its way. */
package org.mibox.app.designer.watch;
