<?xml version="1.0" encoding="UTF-8"?>
<openbox_config xmlns="http://openbox.org/3.4/rc">
  <!-- With animation, a restored window would slide in from off screen, where its pixels cannot be read. -->
  <theme><animateIconify>no</animateIconify></theme>
  <!-- No bindings: a mouse binding makes the window manager delay clicks, so later key events would arrive first. -->
  <keyboard/>
  <mouse/>
</openbox_config>
