<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-shaftline-job">
    <comment>Shaftline job</comment>
    <comment xml:lang="ru">Задание Shaftline</comment>
    <comment xml:lang="kk">Shaftline тапсырмасы</comment>
    <sub-class-of type="text/plain"/>
    <icon name="shaftline"/>
    <!-- Other programs keep .ron files too, so a job is known by its fields and not by its name.
         A match inside another must hold as well; of those side by side, one is enough. -->
    <magic>
      <match type="string" offset="0:4000" value="version:">
        <match type="string" offset="0:4000" value="shaft:">
          <match type="string" offset="0:4000" value="sections:"/>
        </match>
        <match type="string" offset="0:4000" value="part:">
          <match type="string" offset="0:4000" value="steps:">
            <match type="string" offset="0:4000" value="material:"/>
          </match>
        </match>
        <match type="string" offset="0:4000" value="roughness:">
          <match type="string" offset="0:4000" value="nose_radius:"/>
        </match>
        <match type="string" offset="0:4000" value="axial_tool:"/>
      </match>
    </magic>
  </mime-type>
</mime-info>
