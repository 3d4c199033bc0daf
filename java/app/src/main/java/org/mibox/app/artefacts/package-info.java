/** Whether the eyes or the muscles could account for a score. */
package org.mibox.app.artefacts;
