/** The HTML report: what goes into it. The page's own script draws it. */
package org.mibox.app.report;
