-- options: --target 5.1
import print, tostring from _G
setfenv 1, {}
print "#{1} cup"
