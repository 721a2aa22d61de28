<?xml version="1.0" encoding="UTF-8"?>
<openbox_config xmlns="http://openbox.org/3.4/rc">
  <!-- A window that is being restored would slide in from beyond the screen, where its pixels cannot be read. -->
  <theme><animateIconify>no</animateIconify></theme>
  <!-- No bindings. A window manager that has one for a button holds clicks back, and keys then overtake them. -->
  <keyboard/>
  <mouse/>
</openbox_config>
