/** What the serializers of the actors share. */
@NullMarked
package org.spanforest.remote;

import org.jspecify.annotations.NullMarked;
