<?xml version="1.0" encoding="UTF-8"?>
<!-- No bindings. A window manager that has one for a button holds clicks back, and keys then overtake them. -->
<openbox_config xmlns="http://openbox.org/3.4/rc">
  <keyboard/>
  <mouse/>
</openbox_config>
