import Controller from '@ember/controller';
import { service } from '@ember/service';

export default class LogbookController extends Controller {
  @service logbook;
}
