/** Studies: subjects × protocols × scenarios, as jobs that are saved when they end. */
package org.mibox.app.study;
