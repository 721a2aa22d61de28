const vec3 accent = vec3(1.0, 0.4, 0.0);
